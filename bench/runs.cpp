#include <fmt/format.h>

#include <filesystem>
#include <memory>

#include "dfga/solve.hpp"
#include "methods/ga/engine.hpp"
#include "methods/ga/reference_engine.hpp"
#include "study/sweep.hpp"
#include "support/names.hpp"
#include "workload.hpp"

namespace dfga::bench {
namespace {

/// The reference recomputes every couple in every generation, so a few come close to its rate.
constexpr std::int64_t kReferenceSample = 20;
constexpr std::int64_t kReplicationsPerThread = 8;

Work generation(const Workload& workload, const Execution& execution) {
    struct State {
        StopRule never;
        Problem problem;
        std::unique_ptr<Engine> engine;
    };
    const auto state = std::make_shared<State>();
    state->problem = workload.problem();
    state->engine =
        std::make_unique<Engine>(state->problem, workload.parameters(Method::dual), execution, state->never);
    return [state] { return state->engine->step() ? 1 : 0; };
}

Work whole_run(const Workload& workload, const Execution& execution) {
    Options options = workload.options(Method::dual);
    options.threads = execution.threads;
    options.simd = execution.simd;
    return [instance = workload.instance(), options] {
        return static_cast<double>(solve(instance, options).generations);
    };
}

Work reference_run(const Workload& workload, std::int64_t generations) {
    return [=, problem = workload.problem()] {
        ReferenceEngine engine(problem, workload.parameters(Method::dual));
        for (std::int64_t done = 0; done < generations; ++done) engine.step();
        return static_cast<double>(generations);
    };
}

Work classical_children(const Workload& workload, Simd simd) {
    return [=, problem = workload.problem()] {
        const StopRule never;
        Engine engine(problem, workload.parameters(Method::classical), {.simd = simd}, never);
        for (std::int64_t left = workload.parameters().generations; left > 0; --left) engine.step();
        return static_cast<double>(engine.children_bred());
    };
}

/// A real sweep, with its folder.
Work replications(const Workload& workload, std::int64_t count, const Execution& execution) {
    Plan plan;
    plan.sizes = {{workload.jobs, workload.machines}};
    plan.methods = {Method::dual};
    plan.replications = count;
    plan.populations = {static_cast<std::int64_t>(workload.parameters().population)};
    plan.generations = {workload.parameters().generations};
    plan.generator = workload.generator;
    plan.families = {workload.generator.family};
    return [grid = Grid(plan), execution] {
        const SweepFolder folder(std::filesystem::temp_directory_path() / ("dfga-bench-" + unique_name()));
        folder.adopt(grid);
        Sweep sweep(grid, folder, {});
        Sweep::Control control;
        control.threads = execution.threads;
        control.simd = execution.simd;
        sweep.run(control);
        std::filesystem::remove_all(folder.path());
        return static_cast<double>(sweep.progress().done);
    };
}

std::string add_whole_runs(const Workload& workload, Suite& suite) {
    return on_each_thread_count("run", workload.name(), "generations", suite,
                                [=](const Execution& execution) { return whole_run(workload, execution); });
}

}  // namespace

void add_thread_scaling(const Workload& workload, Suite& suite) {
    add_whole_runs(workload, suite);
}

void add_runs(const Workload& workload, Suite& suite) {
    for (const Simd simd : suite.backends) {
        for (const int threads : suite.threads) {
            add(fmt::format("generation/{}/{}/threads:{}", workload.name(), name_of(simd), threads),
                "generations", [=] { return generation(workload, {.threads = threads, .simd = simd}); });
        }
    }
    const std::string widest = add_whole_runs(workload, suite);
    const std::int64_t generations = workload.parameters().generations;
    const std::int64_t sample = suite.whole_reference ? generations : std::min(generations, kReferenceSample);
    const std::string reference = add(fmt::format("reference/{}/generations:{}", workload.name(), sample),
                                      "generations", [=] { return reference_run(workload, sample); });
    suite.ratios.push_back(
        {fmt::format("run: {} threads / reference ({} generations timed)", suite.threads.back(), sample),
         widest, reference});

    const std::int64_t count = kReplicationsPerThread * suite.threads.back();
    if (workload.list.empty())
        on_each_thread_count("replications", workload.name(), "runs", suite, [=](const Execution& execution) {
            return replications(workload, count, execution);
        });

    const Simd simd = suite.backends.back();
    [[maybe_unused]] const std::string classical =
        add(fmt::format("classical/{}/{}", workload.name(), name_of(simd)), "children",
            [=] { return classical_children(workload, simd); });
#ifdef DFGA_WITH_PAGMO
    suite.ratios.push_back(
        {"children: classical / pagmo2 sga", classical,
         add("pagmo/" + workload.name(), "children", [=] { return pagmo_children(workload); })});
#endif
}

}  // namespace dfga::bench

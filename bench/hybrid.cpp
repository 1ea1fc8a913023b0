#include <memory>
#include <stdexcept>

#include "dfga/solve.hpp"
#include "methods/hybrid/local_search/annealer.hpp"
#include "methods/hybrid/search_state.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/presolve/presolve.hpp"
#include "workload.hpp"

namespace dfga::bench {
namespace {

constexpr std::size_t kMoves = 100'000;
constexpr std::int64_t kTargetGapPerMille = 8;
constexpr std::int64_t kHybridGenerations = 40;

/// With a bound of 0 the search never ends early, unless every job can be on time.
Work moves(const Workload& workload) {
    const Problem whole = workload.problem();
    const Problem problem = Presolved(whole).problem();
    if (problem.size() == 0) throw std::runtime_error("presolve leaves nothing to search");
    const StopRule never;
    const GaParameters parameters = workload.parameters(Method::hybrid);
    const SearchSetting setting = {parameters, {}, never};
    SearchState search(problem, {}, setting);
    search.relax();
    const auto neighbourhood =
        std::make_shared<Neighbourhood>(problem, search.root->costs, kernels_of(Simd::automatic));
    return [neighbourhood, start = search.best().schedule, goal = Goal{search.best().fitness, 0, kMoves},
            random = Random(1, Stream::search)]() mutable {
        return static_cast<double>(anneal(*neighbourhood, {start}, {}, goal, random, StopRule()).moves_tried);
    };
}

/// The flags' population and generations are those of the paper's methods.
Options default_options(const Execution& execution) {
    Options options;
    options.threads = execution.threads;
    options.simd = execution.simd;
    return options;
}

Work run_to_target(const Workload& workload, const Execution& execution, std::optional<Decimal> target) {
    return [=, instance = workload.instance()] {
        std::atomic<bool> reached = false;
        Options options = default_options(execution);
        options.cancel = &reached;
        if (target) {
            options.on_progress = [&](const Progress& now) { reached = now.best <= *target; };
        } else {
            options.gap = Decimal(kTargetGapPerMille, 1);
        }
        const Result result = solve(instance, options);
        if (target && result.objective > *target)
            throw std::runtime_error("it ended at " + result.objective.to_string() + ", short of the target");
        // Not every instance has a schedule so near its bound.
        return !target && result.stopped_by == StopReason::time ? 0 : 1;
    };
}

Work run_generations(const Workload& workload, const Execution& execution) {
    Options options = default_options(execution);
    options.genetic.generations = std::min(kHybridGenerations, workload.parameters().generations);
    return [options, instance = workload.instance()] {
        benchmark::DoNotOptimize(solve(instance, options));
        return 1;
    };
}

}  // namespace

void add_local_search(const Workload& workload) {
    add("local_search/" + workload.name(Method::hybrid), "moves", [=] { return moves(workload); });
}

void add_hybrid_runs(const Workload& workload, Suite& suite) {
    const std::string size = workload.name(Method::hybrid);
    on_each_thread_count("time_to_target", size, "runs", suite,
                         [=, target = suite.target](const Execution& execution) {
                             return run_to_target(workload, execution, target);
                         });
    on_each_thread_count("hybrid", size, "runs", suite,
                         [=](const Execution& execution) { return run_generations(workload, execution); });
}

}  // namespace dfga::bench

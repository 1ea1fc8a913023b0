#include <tbb/global_control.h>

#include <algorithm>
#include <iostream>

#include "ablation.hpp"
#include "grid.hpp"
#include "io/jobs/job_list.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/solve/internals.hpp"
#include "model/alternatives.hpp"
#include "model/limits.hpp"
#include "programs/cli/program.hpp"
#include "programs/commands/generate.hpp"
#include "ratio_reporter.hpp"
#include "readings.hpp"
#include "runtime/resources.hpp"
#include "runtime/version.hpp"
#include "stages.hpp"
#include "support/require.hpp"

namespace dfga::bench {
namespace {

constexpr std::int64_t kMostRepeats = 10'000;

struct Arguments {
    std::vector<std::int64_t> jobs;
    std::vector<std::int64_t> machines;
    std::vector<std::int64_t> populations;
    std::optional<std::int64_t> generations;
    GeneratorOptions generator;
    std::uint64_t seed = 1;
    std::string file;
    Suite suite;
    std::optional<int> cores;
    std::vector<Method> methods;
    std::optional<double> time_limit;
    std::optional<std::int64_t> ablation;
    std::optional<std::int64_t> grid;
    std::optional<double> readings;
    std::string against;

    [[nodiscard]] bool default_sizes() const {
        return jobs.empty() && machines.empty() && populations.empty() && file.empty();
    }
};

std::vector<Workload> workloads_of(const Arguments& arguments) {
    const auto or_default = [](const std::vector<std::int64_t>& given, std::int64_t otherwise) {
        return given.empty() ? std::vector{otherwise} : given;
    };
    require_within("--generations", arguments.generations.value_or(1), 1, 1'000'000'000);
    validate(arguments.generator);
    std::vector<Job> list;
    if (!arguments.file.empty()) {
        if (!arguments.jobs.empty() || arguments.machines.empty())
            throw InputError("--file goes with -m, and without -n");
        JobList read = read_job_list(arguments.file, {});
        for (const std::string& warning : read.warnings)
            std::cerr << "dfga-bench: warning: " << warning << '\n';
        list = std::move(read.jobs);
    }
    std::vector<std::optional<std::int64_t>> populations(arguments.populations.begin(),
                                                         arguments.populations.end());
    if (populations.empty()) populations.emplace_back();
    std::vector<Workload> workloads;
    for (const std::int64_t jobs :
         or_default(arguments.jobs, list.empty() ? kPaperSizes.back().jobs : std::ssize(list))) {
        for (const std::int64_t machines : or_default(arguments.machines, kPaperSizes.back().machines)) {
            for (const auto& population : populations) {
                workloads.push_back({jobs, machines, population, arguments.generations, arguments.generator,
                                     arguments.seed, list});
                validate(workloads.back().options(Method::dual), static_cast<std::size_t>(jobs));
            }
        }
    }
    return workloads;
}

/// Adds the baselines that the ratios need: the scalar back end and one thread.
void complete(Suite& suite) {
    if (suite.backends.empty()) suite.backends = supported_backends();
    for (Simd& simd : suite.backends) simd = resolve_backend(simd);
    if (suite.threads.empty()) suite.threads = {default_threads()};
    for (const int threads : suite.threads) require_within("--threads", threads, 1, limits::kThreads);
    const auto with = [](auto& values, auto baseline) {
        values.push_back(baseline);
        std::sort(values.begin(), values.end());
        values.erase(std::unique(values.begin(), values.end()), values.end());
    };
    with(suite.backends, Simd::scalar);
    with(suite.threads, 1);
}

std::string text_of(const Table& table) {
    return collect([&](Sink& out) { write_text(table, out); });
}

void print_stages(const Arguments& arguments, const std::vector<Workload>& workloads, int cores) {
    require_within("--stages", cores, 1, limits::kThreads);
    const std::vector<Method> methods =
        arguments.methods.empty() ? std::vector{Method::dual} : arguments.methods;
    if (std::find(methods.begin(), methods.end(), Method::ip) != methods.end())
        throw InputError("--method: ip has no stages");
    for (const Workload& workload : workloads) {
        for (const Method method : methods) {
            Options options = workload.options(method);
            options.threads = cores;
            options.simd = arguments.suite.backends.back();
            options.time_limit = arguments.time_limit;
            validate(options, static_cast<std::size_t>(workload.jobs));
            std::cout << text_of(stage_profile(workload, options)) << std::flush;
        }
    }
}

void print_grid(const Arguments& arguments, const std::vector<Workload>& workloads, std::int64_t turns) {
    require_within("--grid", turns, 1, kMostRepeats);
    GridPlan plan = {{},    arguments.methods, arguments.suite.threads, arguments.suite.backends.back(),
                     turns, arguments.against};
    if (plan.methods.empty()) plan.methods = {Method::dual, Method::classical};
    for (const Method method : plan.methods) {
        if (method != Method::dual && method != Method::classical)
            throw InputError("--method: --grid is for dual and classical");
    }
    const bool usual_sizes = arguments.jobs.empty() && arguments.machines.empty();
    const auto add_families = [&](Workload workload) {
        plan.workloads.push_back(workload);
        if (!workload.list.empty() ||
            std::exchange(workload.generator.family, Family::tardiness) != Family::paper)
            return;
        plan.workloads.push_back(workload);
    };
    for (Workload workload : workloads) {
        if (!usual_sizes) add_families(workload);
        for (const auto& [jobs, machines] :
             std::span(kGridSizes).first(usual_sizes ? kGridSizes.size() : 0)) {
            workload.jobs = jobs;
            workload.machines = machines;
            add_families(workload);
        }
    }
    std::cout << text_of(speed_grid(plan));
}

/// Where threads have enough to do.
void add_larger_sizes(const Workload& usual, Suite& suite) {
    constexpr std::int64_t kGenerations = 300;
    const std::int64_t generations = std::min(kGenerations, usual.parameters().generations);
    add_thread_scaling({1000, 50, 2000, generations, usual.generator, usual.seed}, suite);
    add_hybrid_runs({1000, 50, {}, generations, usual.generator, usual.seed}, suite);
    add_hybrid_runs({10'000, 500, {}, generations, usual.generator, usual.seed}, suite);
}

int run(Arguments& arguments) {
    Suite& suite = arguments.suite;
    complete(suite);
    const std::vector<Workload> workloads = workloads_of(arguments);
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, suite.threads.back());
    if (!arguments.against.empty() && !arguments.grid) throw InputError("--against goes with --grid");
    if (arguments.ablation) {
        require_within("--ablation", *arguments.ablation, 1, kMostRepeats);
        const bool usual = arguments.default_sizes() && arguments.generator == GeneratorOptions();
        std::cout << text_of(ablation(usual ? std::vector<Workload>() : workloads, *arguments.ablation,
                                      arguments.seed, arguments.time_limit.value_or(1)));
        return 0;
    }
    if (arguments.cores) {
        print_stages(arguments, workloads, *arguments.cores);
        return 0;
    }
    if (arguments.time_limit) throw InputError("--time-limit goes with --stages or --ablation");
    if (!arguments.methods.empty() && !arguments.grid)
        throw InputError("--method goes with --stages or --grid");
    if (arguments.generator.family > Family::shop || has_alternatives(workloads.front().list))
        throw InputError(
            "the benchmarks include the paper's algorithm, which is for identical machines; for machines "
            "that differ, give --stages with --method hybrid");
    if (arguments.readings) {
        for (const Workload& workload : workloads)
            std::cout << text_of(speed_of_readings(workload, *arguments.readings, suite)) << std::flush;
        return 0;
    }
    if (arguments.grid) {
        print_grid(arguments, workloads, *arguments.grid);
        return 0;
    }
    for (const Workload& workload : workloads) {
        add_kernels(workload, suite);
        add_runs(workload, suite);
        if (workload.population != workloads.front().population) continue;
        add_local_search(workload);
        if (!arguments.default_sizes()) add_hybrid_runs(workload, suite);
    }
    if (arguments.default_sizes()) add_larger_sizes(workloads.front(), suite);
    benchmark::AddCustomContext("dfga", version());
    benchmark::AddCustomContext("cpu", cpu_name());
    RatioReporter reporter;
    if (benchmark::RunSpecifiedBenchmarks(&reporter) == 0) return 2;
    if (const Table table = reporter.table(suite.ratios); !table.rows.empty()) {
        (reporter.machine_readable() ? std::cerr : std::cout) << text_of(table);
    }
    return reporter.failed() ? 1 : 0;
}

void add_flags(FlagSet& flags, Arguments& arguments) {
    flags.list({"-n,--jobs", "N,...", "Default 100. The three sizes form a grid"}, arguments.jobs);
    flags.list({"-m,--machines", "M,...", "Default 5"}, arguments.machines);
    flags.list({"--population", "S,...", "Default 500"}, arguments.populations);
    flags.option({"--generations", "G", "Of a whole run (default 2000)"}, arguments.generations);
    add_generator_flags(flags, arguments.generator);
    flags.option({"--seed", "N", "Of the generated instances, as in dfga generate (default 1)"},
                 arguments.seed);
    flags.option({"--file", "FILE", "A job list, in the place of generated ones"}, arguments.file);
    flags.option({"--target", "OBJECTIVE", "What hybrid is timed to; default: within 0.8% of its bound"},
                 arguments.suite.target);
    flags.list({"--simd", "NAME,...", "Default: all that the CPU runs; scalar is always there"},
               arguments.suite.backends);
    flags.list({"--threads", "N,...", "Default: all that are allowed; 1 is always there"},
               arguments.suite.threads);
    flags.toggle("--whole-reference", "Time all generations of the reference engine, not only 20",
                 arguments.suite.whole_reference);
    flags.option(
        {"--stages", "CORES", "Instead, time each stage and project the speed-up on that many cores"},
        arguments.cores);
    flags.option({"--ablation", "INSTANCES",
                  "Instead, leave each part of hybrid out in turn, on that many instances of each of many "
                  "kinds, or of the given sizes, family or file"},
                 arguments.ablation);
    flags.option({"--grid", "TURNS",
                  "Instead, time dual and classical from 30 to 30,000 jobs, or at the given sizes, that "
                  "many times each"},
                 arguments.grid);
    flags.option(
        {"--readings", "SECONDS",
         "Instead, time each setting of ga beside the reference engine, which gets up to that long for each"},
        arguments.readings);
    flags.option({"--against", "PROGRAM", "For --grid: another dfga, to run in turns with this one"},
                 arguments.against);
    flags.list({"--method", "NAME,...",
                "For --stages: dual (the default), classical, hybrid. For --grid: the first two"},
               arguments.methods);
    flags.option({"--time-limit", "SECONDS",
                  "For --stages, on the projected clock; default as in dfga solve. Measuring takes up to "
                  "CORES times as long. For --ablation, of each run (default 1)"},
                 arguments.time_limit);
}

}  // namespace
}  // namespace dfga::bench

int main(int argc, char** argv) {
    // Google Benchmark takes its own flags out, but would answer --help with its own.
    if (std::find(argv, argv + argc, std::string_view("--help")) == argv + argc)
        benchmark::Initialize(&argc, argv);
    try {
        dfga::cli::Command program(
            "dfga-bench",
            "Measures dfga's kernels and runs. Google Benchmark's --benchmark_* flags work too.",
            "  dfga-bench --benchmark_out=rates.json\n"
            "  dfga-bench -n 1000 -m 10,50 --threads 8,32 --benchmark_filter='^(mff|run)/'\n"
            "  dfga-bench --grid 3\n"
            "  dfga-bench --stages 64 --method hybrid -n 10000 -m 500 --time-limit 1");
        dfga::bench::Arguments arguments;
        add_flags(program.flags, arguments);
        program.run = [&] { return run(arguments); };
        std::deque<dfga::cli::Command> none;
        return run_program(
            program, none, [] { return std::string("dfga-bench ") + dfga::version(); }, argc, argv);
    } catch (const std::exception& error) {
        std::cerr << "dfga-bench: " << error.what() << '\n';
        return dynamic_cast<const dfga::InputError*>(&error) != nullptr ? 2 : 1;
    }
}

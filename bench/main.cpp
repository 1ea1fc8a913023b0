#include <tbb/global_control.h>

#include <algorithm>
#include <iostream>

#include "cli/flags.hpp"
#include "kernels/dispatch.hpp"
#include "model/limits.hpp"
#include "ratio_reporter.hpp"
#include "runtime/resources.hpp"
#include "runtime/version.hpp"
#include "stages.hpp"
#include "support/require.hpp"

namespace dfga::bench {
namespace {

constexpr Workload kPaperSize = {100, 5, 500, 2000};
constexpr Workload kLargeSize = {1000, 50, 2000, 300};

struct Arguments {
    std::vector<std::int64_t> jobs;
    std::vector<std::int64_t> machines;
    std::vector<std::int64_t> populations;
    std::optional<std::int64_t> generations;
    Suite suite;
    std::optional<int> cores;

    [[nodiscard]] bool default_sizes() const {
        return jobs.empty() && machines.empty() && populations.empty();
    }
};

std::vector<Workload> workloads_of(const Arguments& arguments) {
    const auto or_default = [](const std::vector<std::int64_t>& given, std::int64_t otherwise) {
        return given.empty() ? std::vector{otherwise} : given;
    };
    const std::int64_t generations = arguments.generations.value_or(kPaperSize.generations);
    require_within("--generations", generations, 1, 1'000'000'000);
    std::vector<Workload> workloads;
    for (const std::int64_t jobs : or_default(arguments.jobs, kPaperSize.jobs)) {
        for (const std::int64_t machines : or_default(arguments.machines, kPaperSize.machines)) {
            for (const std::int64_t population : or_default(arguments.populations, kPaperSize.population)) {
                workloads.push_back({jobs, machines, population, generations});
                ga_parameters(workloads.back().options(Method::dual), static_cast<std::size_t>(jobs));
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

int run(Arguments& arguments) {
    Suite& suite = arguments.suite;
    complete(suite);
    const std::vector<Workload> workloads = workloads_of(arguments);
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, suite.threads.back());
    if (arguments.cores) {
        require_within("--stages", *arguments.cores, 1, limits::kThreads);
        for (const Workload& workload : workloads)
            std::cout << text_of(stage_profile(workload, suite.backends.back(), *arguments.cores));
        return 0;
    }
    for (const Workload& workload : workloads) {
        add_kernels(workload, suite);
        add_runs(workload, suite);
        if (workload.population == workloads.front().population) add_local_search(workload);
    }
    if (arguments.default_sizes()) {
        Workload large = kLargeSize;
        large.generations = std::min(large.generations, workloads.front().generations);
        add_thread_scaling(large, suite);
    }
    benchmark::AddCustomContext("dfga", version());
    benchmark::AddCustomContext("cpu", cpu_name());
    RatioReporter reporter;
    if (benchmark::RunSpecifiedBenchmarks(&reporter) == 0) return 2;
    if (const Table table = reporter.table(suite.ratios); !table.rows.empty()) {
        (reporter.machine_readable() ? std::cerr : std::cout) << text_of(table);
    }
    return reporter.failed() ? 1 : 0;
}

void define(cli::Command command) {
    const auto arguments = std::make_shared<Arguments>();
    command.list({"-n,--jobs", "N,...", "Default 100. The three sizes form a grid"}, arguments->jobs);
    command.list({"-m,--machines", "M,...", "Default 5"}, arguments->machines);
    command.list({"--population", "S,...", "Default 500"}, arguments->populations);
    command.option({"--generations", "G", "Of a whole run (default 2000)"}, arguments->generations);
    command.list({"--simd", "NAME,...", "Default: all that the CPU runs; scalar is always there"},
                 arguments->suite.backends);
    command.list({"--threads", "N,...", "Default: all that are allowed; 1 is always there"},
                 arguments->suite.threads);
    command.toggle("--whole-reference", "Time all generations of the reference engine, not only 20",
                   arguments->suite.whole_reference);
    command.option(
        {"--stages", "CORES", "Instead, time each stage and project the speed-up on that many cores"},
        arguments->cores);
    command.on_run([arguments] { return run(*arguments); });
}

}  // namespace
}  // namespace dfga::bench

int main(int argc, char** argv) {
    // Google Benchmark takes its own flags out, but would answer --help with its own.
    if (std::find(argv, argv + argc, std::string_view("--help")) == argv + argc)
        benchmark::Initialize(&argc, argv);
    try {
        return dfga::cli::run_program(
            {.name = "dfga-bench",
             .summary = "Measures dfga's kernels and runs. Google Benchmark's --benchmark_* flags work too.",
             .example = "  dfga-bench --benchmark_out=rates.json\n"
                        "  dfga-bench -n 1000 -m 10,50 --threads 8,32 --benchmark_filter='^(mff|run)/'",
             .version = [] { return std::string("dfga-bench ") + dfga::version(); },
             .define = dfga::bench::define},
            argc, argv);
    } catch (const std::exception& error) {
        std::cerr << "dfga-bench: " << error.what() << '\n';
        return dynamic_cast<const dfga::InputError*>(&error) != nullptr ? 2 : 1;
    }
}

#include "grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <limits>

#include "dfga/solve.hpp"
#include "other_program.hpp"
#include "support/names.hpp"

namespace dfga::bench {
namespace {

/// Jobs times generations, so that large sizes take no longer than small ones.
constexpr std::int64_t kJobGenerations = 600'000;

struct Timing {
    /// By thread count.
    std::vector<double> own;
    double rival = std::numeric_limits<double>::infinity();
};

Timing time_cell(const GridPlan& plan, const Instance& instance, Options options) {
    Timing least = {std::vector(plan.threads.size(), std::numeric_limits<double>::infinity())};
    for (std::int64_t turn = 0; turn < plan.turns; ++turn) {
        Result result;
        // One thread goes last, and its options are the rival's.
        for (std::size_t at = plan.threads.size(); at-- > 0;) {
            options.threads = plan.threads[at];
            result = solve(instance, options);
            least.own[at] = std::min(least.own[at], result.seconds);
        }
        if (!plan.rival.empty())
            least.rival = std::min(least.rival, time_other_program(plan.rival, instance, options, result));
    }
    return least;
}

}  // namespace

Table speed_grid(const GridPlan& plan) {
    Table table = {
        fmt::format("Whole runs on {}, in nanoseconds for each job of each chromosome in each generation",
                    name_of(plan.simd)),
        "",
        {"Method", "Family", ">n", ">m", ">S", ">Generations", ">Seconds", ">ns a gene"},
        {}};
    if (!plan.rival.empty()) table.headings.insert(table.headings.end(), {">The other's", ">Ratio"});
    for (const int threads : std::span(plan.threads).subspan(1))
        table.headings.push_back(fmt::format(">{} threads", threads));
    double log_ratios = 0;
    double worst = std::numeric_limits<double>::infinity();
    for (const Method method : plan.methods) {
        for (Workload workload : plan.workloads) {
            const std::int64_t generations = workload.generations.value_or(
                std::clamp<std::int64_t>(kJobGenerations / workload.jobs, 1, kPaperSizes.back().generations));
            workload.generations = generations;
            Options options = workload.options(method);
            options.simd = plan.simd;
            std::cerr << name_of(method) << ' ' << workload.name() << '\n';
            const Timing timing = time_cell(plan, workload.instance(), options);
            const std::size_t population = workload.parameters().population;
            const auto per_gene = [&](double seconds) {
                return fmt::format("{:.2f}", 1e9 * seconds /
                                                 static_cast<double>(workload.jobs * generations) /
                                                 static_cast<double>(population));
            };
            const double alone = timing.own.front();
            auto& row = table.rows.emplace_back(std::vector<std::string>{
                name_of(method), workload.list.empty() ? name_of(workload.generator.family) : "file",
                std::to_string(workload.jobs), std::to_string(workload.machines), std::to_string(population),
                std::to_string(generations), fmt::format("{:.3f}", alone), per_gene(alone)});
            if (!plan.rival.empty()) {
                row.insert(row.end(), {per_gene(timing.rival), fmt::format("{:.2f}x", timing.rival / alone)});
                log_ratios += std::log(timing.rival / alone);
                worst = std::min(worst, timing.rival / alone);
            }
            for (const double seconds : std::span(timing.own).subspan(1))
                row.push_back(fmt::format("{:.2f}x", alone / seconds));
        }
    }
    if (!plan.rival.empty())
        table.note = fmt::format("Geometric mean {:.2f}x, worst {:.2f}x. The schedules are the same.",
                                 std::exp(log_ratios / static_cast<double>(table.rows.size())), worst);
    return table;
}

}  // namespace dfga::bench

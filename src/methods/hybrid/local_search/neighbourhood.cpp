#include "methods/hybrid/local_search/neighbourhood.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "methods/hybrid/tuning.hpp"
#include "model/exact.hpp"
#include "support/radix_order.hpp"

namespace dfga {
namespace {

using namespace tuning::neighbourhood;

Problem without_overflow(Problem problem) {
    const Int128 worst =
        std::accumulate(problem.processing.begin(), problem.processing.end(), Int128{problem.horizon()}) *
        problem.size();
    int shift = 0;
    while (worst >> shift > Int128{1} << 60) ++shift;
    for (Time& time : problem.processing) time = static_cast<Time>(ceil_shift(time, shift));
    for (Time& time : problem.due) time >>= shift;
    for (Time& time : problem.release) time = static_cast<Time>(ceil_shift(time, shift));
    return problem;
}

/// In ascending order of the key, to seven digits, then of due date.
template <class Key>
std::vector<JobId> sorted_by(std::size_t jobs, Key key) {
    std::vector<std::uint32_t> keys(jobs);
    for (JobId job = 0; job < jobs; ++job) keys[job] = radix_key(static_cast<float>(key(job)));
    return radix_order(keys);
}

NeighbourList neighbour_list(const Problem& problem, std::vector<JobId> jobs) {
    if (problem.modes) {
        std::vector<JobId> next;
        for (const MachineType& type : problem.modes->types) next.push_back(type.first_mode);
        for (const ModeId mode : std::vector(jobs)) jobs[next[problem.modes->type[mode]]++] = mode;
    }
    std::vector<std::uint32_t> place(jobs.size());
    for (std::uint32_t at = 0; at < jobs.size(); ++at) place[jobs[at]] = at;
    return {std::move(jobs), std::move(place)};
}

/// A swap disturbs a machine far more by a difference in length than by one in due date. The strips are cut
/// so that the nearest dozen neighbours differ several times as much in due date.
double strip_width(const Problem& problem, Time longest) {
    const auto lengths = static_cast<double>(
        longest - *std::min_element(problem.processing.begin(), problem.processing.end()) + 1);
    double dues = 0;
    for (const MachineType& type : problem.types())
        dues += static_cast<double>(problem.due[type.end_mode - 1] - problem.due[type.first_mode] + 1);
    return std::sqrt(1.5 * lengths * dues / static_cast<double>(problem.size()));
}

}  // namespace

Neighbourhood::Neighbourhood(const Problem& exact, const std::vector<double>& costs, const Kernels& back_end,
                             const StopRule& stop)
    : problem(without_overflow(exact)),
      kernels(back_end),
      screens(!problem.modes && !problem.has_releases() && problem.size() >= 2 * kScreenLanes &&
              problem.machines > 1 && problem.size() <= kMostJobsPerScreenedMachine * problem.machines),
      reach(*std::max_element(problem.processing.begin(), problem.processing.end())),
      loss(costs.size()) {
    if (problem.modes) choices.emplace(problem, costs);
    if (stop.reached()) return;
    const std::size_t jobs = problem.job_count();
    const auto cheapest = [&](JobId job) { return choices ? choices->cheapest(job) : job; };
    const auto profit = [&](JobId job) {
        return static_cast<double>(problem.weight[cheapest(job)]) - costs[cheapest(job)];
    };
    by_profit = sorted_by(jobs, [&](JobId job) { return -profit(job); });
    marginal = sorted_by(jobs, [&](JobId job) { return std::abs(profit(job)); });
    marginal.resize(
        std::min(jobs, std::max(30 + 2 * problem.machines, problem.has_releases() ? jobs / 4 : 0)));
    for (auto* list : {&by_profit, &marginal})
        std::transform(list->begin(), list->end(), list->begin(), cheapest);
    std::sort(marginal.begin(), marginal.end());

    std::vector<JobId> all(problem.size());
    std::iota(all.begin(), all.end(), 0);
    by_due_date = neighbour_list(problem, std::move(all));
    if (stop.reached()) return;
    by_latest_start = neighbour_list(problem, sorted_by(problem.size(), [&](JobId job) {
                                         return problem.latest_start(job) - problem.due.front();
                                     }));
    double width = strip_width(problem, reach);
    for (NeighbourList& shape : by_shape) {
        if (stop.reached()) return;
        shape =
            neighbour_list(problem, sorted_by(problem.size(), [&](JobId job) {
                               return static_cast<Time>(static_cast<double>(problem.processing[job]) / width);
                           }));
        width /= 3.7;  // Not a whole number, so that the strips' edges differ.
    }

    if (stop.reached()) return;
    mean_weight = std::llround(problem.mean_weight());
    double priced_ticks = 0;
    double total_cost = 0;
    for (JobId job = 0; job < jobs; ++job) {
        const auto length = static_cast<double>(problem.processing[cheapest(job)]);
        job_ticks += length / static_cast<double>(jobs);
        if (costs[cheapest(job)] > 0) priced_ticks += length;
        total_cost += costs[cheapest(job)];
    }
    const double ticks_per_weight = total_cost > 0 ? kPriceEmphasis * priced_ticks / total_cost : 0;
    for (ModeId mode = 0; mode < problem.size(); ++mode)
        loss[mode] = choices ? -profit(problem.job_of(mode)) * ticks_per_weight +
                                   tuning::modes::kExcessEmphasis * choices->excess(mode)
                             : -profit(mode) * ticks_per_weight;
}

}  // namespace dfga

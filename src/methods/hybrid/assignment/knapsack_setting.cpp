#include "methods/hybrid/assignment/knapsack_setting.hpp"

#include <algorithm>
#include <numeric>

#include "methods/hybrid/tuning.hpp"

namespace dfga {

using namespace tuning::assignment;

bool suits_knapsacks(const Problem& problem, Time grid) {
    std::size_t pairs = 0;
    for (const MachineType& type : problem.types()) pairs += type.size() * type.machines;
    return pairs <= kMostPairs &&
           (grid == 1 || pairs <= kPairsOnAnyGrid ||
            static_cast<double>(grid) * kFewestStepsPerJob <= problem.mean_processing());
}

double knapsack_cells(const Problem& problem, const MachineType& type, double widest_row) {
    double cells = 0;
    for (ModeId mode = type.first_mode; mode < type.end_mode; ++mode)
        cells +=
            std::min(static_cast<double>(problem.latest_start(mode) - problem.release_of(mode)), widest_row);
    return cells;
}

double knapsack_cells(const Problem& problem) {
    return knapsack_cells(problem, {0, static_cast<ModeId>(problem.size()), 0, 0});
}

Time knapsack_grid(const Problem& problem, double most_cells) {
    return 1 + static_cast<Time>(std::max({knapsack_cells(problem) / most_cells,
                                           problem.mean_processing() / kMostStepsPerJob,
                                           static_cast<double>(problem.horizon()) / kLongestRow}));
}

std::vector<double> first_prices(const Problem& problem, const std::vector<double>& costs) {
    std::vector<double> prices(problem.job_count());
    for (JobId job = 0; job < prices.size(); ++job) {
        prices[job] = costs[problem.shortest_mode(job)];
        problem.for_modes_of(job, [&](ModeId mode) { prices[job] = std::min(prices[job], costs[mode]); });
    }
    if (std::accumulate(prices.begin(), prices.end(), 0.0) <= 0) {
        for (JobId job = 0; job < prices.size(); ++job)
            prices[job] = 1e-30 * static_cast<double>(1 + problem.processing[problem.shortest_mode(job)]);
    }
    const double factor = std::max(kLeastFirstPrice * static_cast<double>(problem.total_weight()) /
                                       std::accumulate(prices.begin(), prices.end(), 0.0),
                                   1.0);
    for (JobId job = 0; job < prices.size(); ++job)
        prices[job] = std::min(factor * prices[job], static_cast<double>(problem.weight_of(job)));
    return prices;
}

}  // namespace dfga

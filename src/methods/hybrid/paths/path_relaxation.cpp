#include "methods/hybrid/paths/path_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "methods/hybrid/tuning.hpp"

namespace dfga {

PathRelaxation::PathRelaxation(const Problem& problem, const PathGraph& graph, std::size_t cells,
                               const Kernels& kernels)
    : problem_(problem),
      graph_(graph),
      has_mode_(problem.size()),
      can_price_(problem.size(), true),
      prices_(problem.size()) {
    double wanted = 0;
    Time horizon = 0;
    Time divisor = 0;
    for (const PathGraph::MachineClass& own : graph.classes()) {
        Time last = 0;
        for (const PathGraph::Mode& mode : own.modes) {
            last = std::max(last, mode.limit);
            divisor = std::gcd(divisor, std::gcd(mode.length, mode.release));
        }
        for (const Time setup : own.shortest) divisor = std::gcd(divisor, setup);
        wanted += static_cast<double>(last) * static_cast<double>(own.modes.size() + graph.kinds());
        horizon = std::max(horizon, last);
    }
    grid_ = std::max({static_cast<Time>(wanted / static_cast<double>(cells)) + 1,
                      horizon / tuning::paths::kMostTimes + 1, divisor});
    // A multiple of what divides all times rounds fewer of them.
    if (divisor > 1) grid_ = (grid_ + divisor - 1) / divisor * divisor;
    for (std::size_t number = 0; number < graph.classes().size(); ++number) {
        tables_.emplace_back(graph, number, grid_, kernels);
        for (const PathGraph::Mode& mode : graph.classes()[number].modes) {
            has_mode_[mode.job] = true;
            if (mode.length < grid_) can_price_[mode.job] = false;
        }
    }
}

std::size_t PathRelaxation::solve(std::span<const float> prices) {
    Int128 dearest = 1;
    level_ = 0;
    for (JobId job = 0; job < problem_.size(); ++job) {
        const Int128 ceiling = Int128{problem_.cost_without(job)} << kShift;
        const auto asked = static_cast<Int128>(std::ldexp(std::clamp(prices[job], 0.0F, 1e19F), kShift));
        prices_[job] = !has_mode_[job] ? ceiling : can_price_[job] ? std::min(asked, ceiling) : 0;
        if (has_mode_[job]) dearest = std::max(dearest, prices_[job]);
    }
    const std::size_t jobs = std::ranges::max_element(tables_, {}, &PathTable::most_jobs)->most_jobs();
    for (grain_ = 0; ((dearest >> grain_) + 1) * jobs >= -PathTable::kImpossible / 2;) ++grain_;
    for (JobId job = 0; job < problem_.size(); ++job) {
        // Gains are rounded up, so a price may as well be.
        prices_[job] = std::min(ceil_shift(prices_[job], grain_) << grain_,
                                Int128{problem_.cost_without(job)} << kShift);
        level_ += prices_[job];
    }
    std::size_t work = 40 * problem_.size();
    for (std::size_t number = 0; number < tables_.size(); ++number) {
        std::vector<PathTable::Gain> gains;
        for (const PathGraph::Mode& mode : graph_.classes()[number].modes)
            gains.push_back(static_cast<PathTable::Gain>(
                std::max<Int128>(ceil_shift(prices_[mode.job] - (Int128{mode.cost} << kShift), grain_),
                                 PathTable::kImpossible / 2)));
        work += tables_[number].solve(gains);
    }
    for (std::size_t machine = 0; machine < graph_.machines(); ++machine) level_ -= best(machine);
    return work;
}

Int128 PathRelaxation::best(std::size_t machine) const {
    return value(
        table(machine).best_from(graph_.setups_from(machine, graph_.kinds()), problem_.ready_of(machine)));
}

std::vector<JobId> PathRelaxation::path(std::size_t machine) const {
    std::vector<JobId> jobs =
        table(machine).path_from(graph_.setups_from(machine, graph_.kinds()), problem_.ready_of(machine));
    for (JobId& mode : jobs) mode = graph_.classes()[graph_.class_of(machine)].modes[mode].job;
    return jobs;
}

}  // namespace dfga

#include "methods/hybrid/local_search/mode_choices.hpp"

#include <algorithm>
#include <limits>

#include "methods/hybrid/tuning.hpp"

namespace dfga {

using namespace tuning::modes;

ModeChoices::ModeChoices(const Problem& problem, const std::vector<double>& costs)
    : modes_(*problem.modes), ranked_(modes_.by_job), excess_(problem.size()) {
    for (std::uint32_t type = 0; type < modes_.types.size(); ++type)
        type_of_.insert(type_of_.end(), modes_.types[type].machines, type);

    double ticks = 0;
    double cost = 0;
    for (JobId job = 0; job < modes_.jobs(); ++job) {
        const ModeId mode = problem.shortest_mode(job);
        ticks += static_cast<double>(problem.processing[mode]);
        cost += costs[mode];
    }
    const double ticks_per_weight = cost > 0 ? ticks / cost : 0;
    const auto price = [&](ModeId mode) {
        return (1 - kShareOfLength) * ticks_per_weight * costs[mode] +
               kShareOfLength * static_cast<double>(problem.processing[mode]);
    };
    likely_excess_ = 1 + kLikelyExcess * ticks / static_cast<double>(modes_.jobs());

    for (JobId job = 0; job < modes_.jobs(); ++job) {
        const auto own = std::span(ranked_).subspan(modes_.begins[job], modes_.of(job).size());
        double least = std::numeric_limits<double>::max();
        for (const ModeId mode : own) least = std::min(least, price(mode));
        for (const ModeId mode : own) excess_[mode] = static_cast<float>(price(mode) - least);
        // Ties must not all go to the first type.
        std::sort(own.begin(), own.end(), [&](JobId a, JobId b) {
            return excess_[a] != excess_[b] ? excess_[a] < excess_[b]
                                            : split_mix(std::uint64_t{a}) < split_mix(std::uint64_t{b});
        });
        const auto count = std::count_if(own.begin(), own.end(), [&](ModeId mode) { return likely(mode); });
        likely_.push_back(
            static_cast<std::uint32_t>(std::min(std::max<std::ptrdiff_t>(count, 2), std::ssize(own))));
    }
}

}  // namespace dfga

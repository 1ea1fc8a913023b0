#include "methods/kernels/sff_columns.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace dfga {

bool SffColumns::fit(const Problem& problem, std::size_t jobs_per_machine) {
    const auto& times = problem.processing;
    Time last_start = 0;
    for (const auto* starts : {&problem.release, &problem.ready}) {
        for (const Time start : *starts) last_start = std::max(last_start, start);
    }
    const Int128 longest_machine =
        last_start + std::min(Int128{*std::max_element(times.begin(), times.end())} * jobs_per_machine,
                              std::accumulate(times.begin(), times.end(), Int128{0}));
    constexpr SffWord kLimit = std::numeric_limits<SffWord>::max();
    return longest_machine < kLimit && problem.total_weight() <= kLimit;
}

SffColumns::SffColumns(const Problem& problem)
    : weighted_(!problem.unit_weights()),
      waits_(problem.has_releases()),
      ready_(problem.ready.begin(), problem.ready.end()) {
    SffJob largest = {{1, 1, 1, 1}};
    jobs_.reserve(problem.size() + 1);
    for (JobId job = 0; job < problem.size(); ++job) {
        const Time late_from = std::min<Time>(problem.due[job] + 1, std::numeric_limits<SffWord>::max());
        jobs_.push_back(
            {{static_cast<SffWord>(problem.processing[job]), static_cast<SffWord>(late_from),
              static_cast<SffWord>(problem.weight[job]), static_cast<SffWord>(problem.release_of(job))}});
        for (std::size_t column = 0; column < kSffColumns; ++column)
            largest.values[column] = std::max(largest.values[column], jobs_.back().values[column]);
    }
    jobs_.push_back({});
    late_from_ = largest.values[kLateFrom];
    for (std::size_t column = 0; column < count(); ++column)
        bytes_[column] = static_cast<std::size_t>(bits(largest.values[column]) + 7) / 8;
    if (!weighted_) bytes_[kWeight] = 0;
}

}  // namespace dfga

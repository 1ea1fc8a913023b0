#pragma once

#include <cstdint>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// The processing times that MFF is computed on: less the shortest, which leaves variances as they are and
/// avoids cancellation, and rounded to a multiple of 2^shift where a sum of squares would pass 2^53.
struct CentredTimes {
    CentredTimes(const Problem& problem, std::size_t jobs_per_machine);

    std::vector<std::int64_t> value;
    std::int64_t largest = 0;
    /// The most jobs that two assignments can have on one machine between them.
    std::int64_t union_size = 0;
    int shift = 0;
};

}  // namespace dfga

#pragma once

#include <cstdint>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// Lagrange multipliers on "each job at most once", and what a machine can make of them.
///
/// Every schedule's tardy weight is at least the sum of the prices, less the most that each machine could
/// collect of them on its own. That holds for any prices, so no rounding in finding them can harm a bound.
class Relaxation {
public:
    virtual ~Relaxation() = default;

    /// At least the most that one machine can collect from the first `jobs` jobs by the time `limit`.
    [[nodiscard]] virtual std::int64_t collectable(std::size_t jobs, Time limit) const = 0;

    /// In units of 2^-shift of weight. None is above its job's weight.
    std::vector<std::int64_t> price;
    int shift = 0;
};

}  // namespace dfga

// Machines that differ, pooled for the energy rows. Each job has its least length and its widest window on
// one axis of time, and a row's capacity is the sum of what the machines' clocks gain in it.
#pragma once

#include "methods/hybrid/bounds/time_multipliers.hpp"
#include "model/capacity.hpp"

namespace dfga {

struct Pooling {
    /// For a presolved problem with modes.
    explicit Pooling(const Problem& with_modes);

    /// Prices of the pooled problem's time, as prices of each type's.
    [[nodiscard]] PricesByType by_type(const std::vector<PricedInterval>& prices) const;

    /// Presolved, and with a capacity. It has the same weights, so its bounds hold for the problem with
    /// modes.
    Problem problem;
    /// By its job: that job's number among those with modes.
    std::vector<JobId> jobs;
    std::size_t types;
};

/// Whether nearly every machine can make nearly every job, with the same work. Pooling then loses little.
bool pools_well(const Problem& with_modes);

}  // namespace dfga

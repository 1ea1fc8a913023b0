#pragma once

#include <limits>
#include <vector>

#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

inline constexpr double kNeverDispatched = std::numeric_limits<double>::infinity();

/// List scheduling with release dates: whenever a machine is free, it takes the waiting job of the least key.
Sequences dispatch(const Problem& problem, const std::vector<double>& keys, const StopRule& stop,
                   LateJobs late = LateJobs::drop);

}  // namespace dfga

#pragma once

#include <vector>

#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// List scheduling for a problem with modes, from the last due date back to time 0. Whenever a machine is
/// free, it takes the job that is worth most for its time among those that are due by then or later. What is
/// left at the end is thus worth least, and the machines share the work by taking it as they come free.
///
/// `costs` are by mode, and `way` numbers a few settings of the rule. On-time jobs only; none if a long run
/// is stopped.
Sequences dispatch_backwards(const Problem& problem, const std::vector<double>& costs, std::size_t way,
                             const StopRule& stop);

}  // namespace dfga

#pragma once

#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// First sequences for a problem with side constraints, in O(n log n). Time is cut into periods, in each of
/// which a family's jobs run as one batch, and the jobs with the least weight for their time are given up.
/// It tries several lengths of period and shares to give up, and fewer if it is stopped.
Sequences dispatch_batches(const Problem& problem, const StopRule& stop);

}  // namespace dfga

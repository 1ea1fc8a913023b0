#pragma once

#include "methods/ga/parameters.hpp"
#include "study/plan.hpp"

namespace dfga {

/// A rough guess at one run's seconds on one core. It is the same on every CPU, since shards must agree on
/// it.
double estimated_seconds(const Options& options, Size size, CostModel model);

}  // namespace dfga

#pragma once

#include "model/problem.hpp"
#include "tardiness/effort.hpp"

namespace dfga {

/// A schedule of all jobs from an earlier plan that may lack some. Its jobs keep their machines and their
/// order, and the others go where they make none of them late.
Sequences mended(const Problem& problem, const Sequences& earlier);

/// A schedule of all jobs that costs no more than this one. Of those that cost as much it prefers few changes
/// to the `earlier` plan, which may be empty, then little weighted tardiness, then little set-up time.
/// Nothing is proved.
Sequences arranged(const Problem& problem, Sequences schedule, const Sequences& earlier, Effort effort);

}  // namespace dfga

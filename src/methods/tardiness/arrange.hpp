#pragma once

#include "methods/tardiness/effort.hpp"
#include "model/problem.hpp"

namespace dfga {

struct EarlierPlan {
    EarlierPlan(const Problem& problem, Sequences sequences);

    /// It may lack jobs. Both are empty if there is no such plan.
    Sequences given;
    /// With all jobs. Those given keep their machines and their order, and the others go where they make none
    /// of them late.
    Sequences mended;
};

/// A schedule of all jobs that costs no more than this one. Of those that cost as much it prefers few changes
/// to the `earlier` plan, then little weighted tardiness, then little set-up time.
/// Nothing is proved.
Sequences arranged(const Problem& problem, Sequences schedule, const EarlierPlan& earlier, Effort effort);

}  // namespace dfga

#pragma once

#include <vector>

#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"

// Each takes a Contest's problem and returns on-time jobs only, in O(n log n). If stopped, it places fewer
// jobs.
namespace dfga {

/// Moore and Hodgson's rule on many machines: in due-date order, each job goes to the fullest machine that
/// finishes it in time. If none does, the job with the least weight per tick makes room.
Sequences best_fit(const Problem& problem, const StopRule& stop);

/// Offers machines only to the jobs that weigh at least `threshold` times their cost, by latest start.
Sequences dispatch(const Problem& problem, const std::vector<double>& cost, double threshold,
                   const StopRule& stop);

/// The same jobs dealt in due-date order to the lightest machine if that makes none late, otherwise as they
/// were. The search packs tightly, but nobody wants machines left idle while jobs wait.
Sequences levelled(const Problem& problem, const Sequences& on_time);

}  // namespace dfga

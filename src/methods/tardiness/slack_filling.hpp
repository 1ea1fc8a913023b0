#pragma once

#include "model/problem.hpp"

namespace dfga {

/// A schedule with the same on-time jobs on the same machines, as late as need be. Whenever a machine is free
/// it takes the tardy job with the most weight for its time that makes none of them late. With `stay`, tardy
/// jobs keep their machines too, and otherwise their type. O(n log n).
Sequences fill_slack(const Problem& problem, const Sequences& schedule, bool stay);

}  // namespace dfga

#pragma once

#include <span>

#include "model/problem.hpp"

namespace dfga {

/// Adds the jobs of a whole problem that the schedule lacks, in this order, each at the end of a machine
/// that can make it.
Sequences with_leftovers(const Problem& whole, Sequences schedule, std::span<const JobId> order);
/// Adds the leftovers by due date, or with side constraints by deadline and family.
Sequences with_leftovers(const Problem& whole, Sequences schedule);

}  // namespace dfga

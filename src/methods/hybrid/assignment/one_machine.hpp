#pragma once

#include <vector>

#include "model/problem.hpp"

namespace dfga {

enum class Fit : std::uint8_t { yes, no, unknown };

/// Whether one machine can finish all these jobs on time, by Carlier's branch and bound (1982) on at most
/// that many nodes. It leaves the jobs in such an order, or else in a plausible one.
Fit order_on_one_machine(const Problem& problem, std::vector<JobId>& jobs, std::size_t most_nodes);

}  // namespace dfga

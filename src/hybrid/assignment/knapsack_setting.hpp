#pragma once

// What the searches that solve a knapsack for each machine have in common.

#include <limits>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// Whether the problem has modes, and its knapsacks are small enough.
bool suits_knapsacks(const Problem& problem);

/// The ticks in a step of their tables: one, if those are then small enough.
Time knapsack_grid(const Problem& problem, double widest_row = std::numeric_limits<double>::max());

/// By job, in units of weight: the cost of its cheapest mode. Where all jobs seem to fit, time costs next to
/// nothing, and only the proportions are kept.
std::vector<double> first_prices(const Problem& problem, const std::vector<double>& costs);

}  // namespace dfga

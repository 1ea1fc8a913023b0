#pragma once

// What the searches that solve a knapsack for each machine have in common.

#include <limits>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// In the type's table, with a cell for each tick and no more than `widest_row` in a row.
double knapsack_cells(const Problem& problem, const MachineType& type,
                      double widest_row = std::numeric_limits<double>::max());
/// In all types' whole tables.
double knapsack_cells(const Problem& problem);

/// The ticks in a step of the knapsacks' tables: one, if those then have no more than `most_cells` in all.
Time knapsack_grid(const Problem& problem, double most_cells = std::numeric_limits<double>::max());

/// Whether the grid is fine enough, and the pairs of a job and a machine few enough.
bool suits_knapsacks(const Problem& problem, Time grid);

/// By job, in units of weight: the cost of its cheapest mode. Where all jobs seem to fit, time costs next to
/// nothing, and only the proportions are kept.
std::vector<double> first_prices(const Problem& problem, const std::vector<double>& costs);

}  // namespace dfga

#pragma once

#include <utility>
#include <vector>

#include "io/roles/layout.hpp"

namespace dfga {

/// Several times in one cell: "[5, 9]", "(5, 9)", "5|9" or {"Mill": 5, "Saw": 9}.
bool is_time_list(const Cell& cell);

/// The row's time on each machine that can make its job, from the machines' columns or from a list in the
/// processing time's cell. Machines count from 1. `eligible` is ascending, or empty for all. Throws
/// InputError, naming the cell.
std::vector<std::pair<std::int32_t, Cell>> times_by_machine(const Row& row, const TableLayout& layout,
                                                            const std::vector<std::int32_t>& eligible);

}  // namespace dfga

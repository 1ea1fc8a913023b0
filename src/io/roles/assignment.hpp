#pragma once

#include <span>

#include "io/roles/layout.hpp"

namespace dfga {

/// The row's cells as titles. Between spaces, words are joined so that the titles fit rows of `width` cells.
std::vector<Column> columns_of(const Row& row, char separator, std::size_t width);

/// Marks the columns that --column names, and notes the names that fit none.
void direct_columns(TableLayout& layout);

/// Gives each role to the column that --column names, or else whose title names it most surely. `below` are
/// the rows under the header: a title that is no standard name counts only above fitting values.
void assign_roles(TableLayout& layout, std::span<const Row> below);

/// Uses a column of quantities only where the processing time is for pieces, and of ids only where they
/// count.
void drop_needless_roles(TableLayout& layout);

/// If the row holds the columns' units, adds them to the titles and returns true.
bool take_units_row(TableLayout& layout, const Row& row);

/// Where a title has no unit, adds to it what the number format of its cells says, as in `0.0 "days"`.
void take_format_units(TableLayout& layout, std::span<const Row> rows);

/// Whether the row would pass for a header of its own.
bool is_header(const Row& row, char separator);

/// Gives the roles of a job's rules to columns that have no other, so that no list reads otherwise for them.
void assign_rules(TableLayout& layout, std::span<const Row> rows);

}  // namespace dfga

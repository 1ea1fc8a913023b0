#pragma once

#include <optional>

#include "io/roles/layout.hpp"
#include "io/table/table_top.hpp"

namespace dfga {

/// A layout, and how far it is to be trusted over that of another reading of the same table.
struct Candidate {
    TableLayout layout;
    /// 0 is sure.
    int doubt = 0;
};

/// The row that names a processing time and a due date. Failing that, the row that names the most roles, with
/// a doubt of kRoleMissing.
std::optional<Candidate> find_header(const TableTop& top, const Directions& directions);

/// The header of a table whose titles stand in the first column.
std::optional<Candidate> find_row_labels(const TableTop& top, const Directions& directions);

inline constexpr int kNoJobFollows = 2;
inline constexpr int kRoleMissing = 4;
/// Between spaces, with no row below that is parted alike: another separator is more likely.
inline constexpr int kOnlyWords = 5;

/// The n of a line "n" or "n m".
std::optional<std::size_t> job_count_in(const Row& row);

}  // namespace dfga

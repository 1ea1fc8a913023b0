// What the page and the workbook tell a planner beside the plan itself.
#pragma once

#include "io/report/solved.hpp"
#include "io/report/table.hpp"

namespace dfga {

/// The heaviest first, with no more rows than that. It has some of the list's own columns too.
Table late_table(const Solved& solved, std::size_t most_rows);

/// With dates, by week.
Table load_table(const Solved& solved, std::size_t most_rows);

/// For a plan that was made with --initial.
Table changes_table(const Solved& solved, std::size_t most_rows);

/// The list's own columns that say something which the plan does not.
std::vector<std::size_t> telling_columns(const OtherColumns& others);

/// As people read it; empty if the entry's row has no such cell.
std::string other_text(const Solved& solved, const ScheduledJob& entry, std::size_t column);

}  // namespace dfga

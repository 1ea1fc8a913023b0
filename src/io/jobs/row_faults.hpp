// What to tell the user of a row that cannot be read as a job.
#pragma once

#include "io/roles/layout.hpp"

namespace dfga {

/// Throws InputError if a row of text has too many cells, or between spaces too few.
void check_width(const Row& row, const TableLayout& layout, bool first);

/// Adds the flag that skips the row, if it lacks a job's id or both its times, as totals and notes do.
std::string with_skip_hint(const std::string& fault, const Row& row, const TableLayout& layout);

/// Throws the fault, or says that a second table begins here. `last_job` is a line, or 0 if there is none
/// yet.
[[noreturn]] void refuse_row(Row& row, const TableLayout& layout, const std::string& fault,
                             std::size_t last_job);

}  // namespace dfga

// What to tell a user whose table cannot be read as it is: what was found, what is missing, and a flag that
// fits.
#pragma once

#include <span>
#include <string>

#include "io/roles/layout.hpp"
#include "io/table/table_top.hpp"

namespace dfga {

/// For a header that lacks the processing time, the due date or both. With the place.
std::string advice_on_header(const TableLayout& layout, const TableTop& top);

/// For a header that lacks what a --column names. With the place.
std::string advice_on_unmatched(const TableLayout& layout);

/// For a table with no header. Empty if its rows do not look like jobs under this reading.
std::string advice_on_bare_rows(const TableTop& top);

/// Empty unless the table is a few long rows of numbers.
std::string advice_on_long_rows(const TableTop& top);

}  // namespace dfga

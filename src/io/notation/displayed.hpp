#pragma once

#include <string>

#include "io/table/rows.hpp"

namespace dfga {

/// A cell that is a name, as the user sees it: a spreadsheet's number with the zeros and the text that its
/// format adds, as in 00007 or WO-0042. A format that hides digits is not followed.
std::string displayed(const Cell& cell);

/// What a spreadsheet's format shows after the number, such as "days" for `0.0 "days"`. Empty if nothing.
std::string format_suffix(const Cell& cell);

}  // namespace dfga

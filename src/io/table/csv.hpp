#pragma once

#include <string>
#include <string_view>

namespace dfga {

/// In quotation marks where a reader could otherwise split, trim or skip it.
std::string csv_field(std::string_view text);

/// A CSV field, behind an apostrophe if a spreadsheet would run it as a formula.
std::string csv_text(std::string_view text);

/// Undoes the apostrophe of csv_text().
std::string_view without_formula_guard(std::string_view text);

}  // namespace dfga

#pragma once

#include <optional>

#include "dfga/read.hpp"
#include "io/table/rows.hpp"

namespace dfga {

/// A number as people write it: with a decimal point or comma, and perhaps thousands marks.
struct WrittenNumber {
    Decimal value;
    /// The decimal mark that the spelling implies, if any.
    std::optional<DecimalMark> mark;
    /// As in 1.234 or 1,234. `value` then takes the mark as decimal; if it is not, multiply by 1000.
    bool ambiguous = false;
    /// The sign of the value less the number as written.
    int rounding = 0;
};

/// Throws InputError with the cause alone.
WrittenNumber read_number(const Cell& cell);

/// Digits with at most a point, or a spreadsheet's number: what needs no closer look. It may be empty.
bool is_plain_number(const Cell& cell);
bool is_number(const Cell& cell);

/// A number, a date, a time, or a formula or error in the place of one: what a title would not be.
bool holds_value(const Cell& cell);

inline constexpr const char* kUncomputedFormula =
    "the formula has no saved value; open the workbook, recalculate it and save it";

}  // namespace dfga

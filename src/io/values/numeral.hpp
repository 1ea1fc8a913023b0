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
};

/// Throws InputError with the cause alone.
WrittenNumber read_number(const Cell& cell);

bool is_number(const Cell& cell);

/// The value, given the decimal mark of the file.
Decimal with_mark(const WrittenNumber& number, DecimalMark mark);

}  // namespace dfga

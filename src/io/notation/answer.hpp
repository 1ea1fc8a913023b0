#pragma once

#include <optional>

#include "io/table/rows.hpp"

namespace dfga {

/// The answer of a cell that says yes or no, in a word, a mark or a number. An empty one says no, and any
/// other gives nothing.
std::optional<bool> read_answer(const Cell& cell);

/// Whether a cell is empty, 0, a dash or a word such as "none".
bool says_nothing(const Cell& cell);

}  // namespace dfga

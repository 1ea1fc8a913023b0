#pragma once

#include <span>

#include "io/roles/layout.hpp"

namespace dfga {

/// For a list with no column of ids, whose jobs are on those lines. Adds a doubt if a column's values look
/// like ids all the same: codes that all differ, or that repeat only on rows of the same job.
void doubt_missing_ids(const TableLayout& layout, std::span<const std::size_t> lines, Doubts& doubts);

}  // namespace dfga

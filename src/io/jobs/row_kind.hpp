#pragma once

#include "io/roles/layout.hpp"

namespace dfga {

enum class RowKind {
    job,
    /// A job whose first cell begins like a comment, as in "#12,3,9".
    marked_job,
    /// A comment, or a line drawn with dashes.
    comment,
    /// "# 12,3,9": a job that the user has commented out.
    commented_job,
    /// It may be either.
    doubtful_comment,
};

/// For a row below the header.
RowKind kind_of(const Row& row, const TableLayout& layout);

}  // namespace dfga

#pragma once

#include "io/roles/layout.hpp"

namespace dfga {

/// How much a table looks like a job list.
enum class Likeness { empty, text, numbers, header, job_list };

struct Finding {
    Likeness likeness = Likeness::empty;
    /// For a job list, and as far as it is known for a header. Otherwise it has no rows.
    TableLayout layout;
    /// Why it cannot be read, with the place. A job list may have one too.
    std::string refusal;
};

/// Finds the header, or with --columns the first row of jobs. `directions` must outlive the layout.
Finding find_layout(const SourceTable& table, const Directions& directions);

}  // namespace dfga

#pragma once

#include <string_view>

#include "io/roles/layout.hpp"

namespace dfga {

/// How much a table looks like a job list.
enum class Likeness { empty, text, numbers, header, job_list };

struct Finding {
    Likeness likeness = Likeness::empty;
    /// For a job list.
    TableLayout layout;
    /// Why it cannot be read, with the place. A job list may have one too.
    std::string refusal;
};

/// Finds the header, or with `columns` (the flag's value) the first row of jobs.
Finding find_layout(const SourceTable& table, std::string_view columns);

}  // namespace dfga

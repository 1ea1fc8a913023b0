#pragma once

#include <span>

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"

namespace dfga {

/// Checks what only the whole list shows: repeated ids, a stated count, and numbers that are not what their
/// column says. `lines` has each job's. Adds warnings, or throws InputError.
void check_whole_list(JobList& list, const TableLayout& layout, std::span<const std::size_t> lines);

}  // namespace dfga

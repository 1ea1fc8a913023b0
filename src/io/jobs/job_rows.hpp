#pragma once

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"

namespace dfga {

/// Turns the rows below the header into jobs. Each row is used, or the list says why not. Throws InputError,
/// naming the line, column and value.
JobList read_job_rows(const TableLayout& layout, const ListOptions& options);

}  // namespace dfga

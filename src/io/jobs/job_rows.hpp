#pragma once

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"

namespace dfga {

/// Turns the rows below the header into jobs. Each row is used, or the list or a doubt says why not. Throws
/// InputError, naming the line, column and value.
JobList read_job_rows(TableLayout& layout, const ListOptions& options, Doubts& doubts, Survey* survey);

}  // namespace dfga

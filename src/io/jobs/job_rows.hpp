#pragma once

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"

namespace dfga {

/// Turns the rows below the header into jobs. Throws InputError, naming the line, column and value.
JobList read_job_rows(const TableShape& shape, std::optional<DecimalMark> given_mark);

}  // namespace dfga

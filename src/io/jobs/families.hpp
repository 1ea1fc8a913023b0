#pragma once

#include <span>

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"
#include "io/values/job_times.hpp"

namespace dfga {

/// Gives the list its set-ups, with the table's families spelled as the list's. Warns of a family that the
/// table lacks, and throws InputError if it has none of them. `lines` are by job.
void take_setups(JobList& list, const TableLayout& layout, const ListOptions& options,
                 const JobTimes::Settled& times, std::span<const std::size_t> lines, Doubts& doubts);

}  // namespace dfga

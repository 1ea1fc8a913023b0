#pragma once

// The reader first makes an entry for each row, or for each machine's time in a row, with its machines in an
// alternative that has no times yet. These turn the entries into jobs. `lines` is by entry, and afterwards by
// job.

#include <vector>

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"

namespace dfga {

/// Gives each alternative its entry's times, and joins the entries of one line.
void join_entries_of_lines(JobList& list, std::vector<std::size_t>& lines);

/// Joins the rows that share an id. Throws InputError if they cannot be ways to make one job.
void join_rows_of_ids(JobList& list, const TableLayout& layout, std::vector<std::size_t>& lines);

/// A job that is the same on all of that many machines needs no alternative.
void drop_needless_alternatives(std::vector<Job>& jobs, std::int64_t machines);

}  // namespace dfga

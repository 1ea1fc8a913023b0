#pragma once

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"
#include "io/values/job_values.hpp"

namespace dfga {

// What only the whole list shows. Each adds doubts, or throws InputError.

/// Roles that were guessed, or given against the header.
void doubt_roles(const TableLayout& layout, Doubts& doubts);

/// A count above the rows. `confirmed` if the user has said that its line is no job.
void check_count(const JobList& list, const TableLayout& layout, bool confirmed, Doubts& doubts);

/// Numbers that are not what their column says. `top_speed` is the fastest machine's.
void check_values(const JobList& list, const TableLayout& layout, const JobValues& values, double top_speed,
                  Doubts& doubts);

}  // namespace dfga

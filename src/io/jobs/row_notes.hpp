#pragma once

#include "io/jobs/job_list.hpp"
#include "io/jobs/tally.hpp"
#include "io/roles/layout.hpp"

namespace dfga {

/// The rows that were skipped, or read, although the opposite may be meant.
struct RowNotes {
    Tally above_table;
    Tally totals;
    /// Named like a total, and no sum.
    Tally false_totals;
    /// A sum with no such name.
    Tally unnamed_totals;
    /// Read, although they begin with a comment's mark.
    Tally marked;
    Tally commented;
    /// Skipped as comments, although they look like jobs.
    Tally doubtful;
    Tally hidden;
    /// Their processing time is merged with that of the job above.
    Tally merged;
    /// Further rows of a job.
    Tally continued;
    /// Their processing time is a list, with one for each machine.
    Tally time_lists;

    /// Adds to the list's summary of columns, and to the doubts.
    void report(const TableLayout& layout, JobList& list, Doubts& doubts) const;
};

}  // namespace dfga

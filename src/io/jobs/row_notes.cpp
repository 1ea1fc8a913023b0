#include "io/jobs/row_notes.hpp"

namespace dfga {

void RowNotes::report(const TableLayout& layout, JobList& list, Doubts& doubts) const {
    const Rows& rows = *layout.rows;
    if (commented) list.columns += "; commented out: " + commented.in_words(rows);
    if (continued) list.columns += "; part of a job above: " + continued.in_words(rows);
    // A group's name serves next week's file too.
    const auto note_read = [&](const Tally& tally, const std::string& what, std::optional<RowGroup> group) {
        if (!tally) return;
        const std::string which = group ? name_of(*group) : tally.numbers(rows);
        doubts.add(tally.place(rows), what + "; to leave it out, give --skip-rows " + which,
                   Hint{"--keep-rows", which});
    };
    if (above_table)
        doubts.add(above_table.place(rows),
                   "the row looks like a job, but was skipped as part of the title above the table",
                   Hint{"--skip-rows", above_table.numbers(rows)});
    if (totals)
        doubts.add(totals.place(rows), "skipped as a row of totals",
                   Hint{"--skip-rows", name_of(RowGroup::totals)});
    if (doubtful)
        doubts.add(doubtful.place(rows), "skipped as a comment, although it looks like a job",
                   Hint{"--skip-rows", doubtful.numbers(rows)});
    note_read(false_totals, "named like a total, but read as a job, since it is not the sum of the others",
              std::nullopt);
    note_read(unnamed_totals, "read as a job, although its processing time is the total of all others",
              std::nullopt);
    note_read(hidden, "hidden or filtered out, but read all the same", RowGroup::hidden);
    if (marked.lines.size() < list.jobs.size())
        note_read(marked, "read as a job, although it begins like a comment", RowGroup::comments);
    if (time_lists && !layout.form(Role::processing_time).settled)
        doubts.add(
            time_lists.place(rows),
            "a list of processing times was taken for the time on each machine, of which the job needs one; "
            "if they are operations that follow each other, dfga cannot plan them",
            Role::processing_time);
    if (merged)
        doubts.add(merged.place(rows),
                   "its processing time is merged with that of the job above, and each was given all of it",
                   Role::processing_time);
}

}  // namespace dfga

#pragma once

#include <string>
#include <vector>

#include "calendar/machine_pauses.hpp"
#include "dfga/read.hpp"
#include "io/jobs/row_choice.hpp"
#include "io/jobs/unused.hpp"
#include "io/notation/doubts.hpp"
#include "io/notation/timekeeping.hpp"
#include "io/table/column_table.hpp"

namespace dfga {

/// The columns that a plan does not show in its own way.
struct OtherColumns {
    struct Value {
        std::string text;
        CellKind kind;
    };
    std::vector<std::string> titles;
    /// By Timeline::row_of().
    std::vector<std::vector<Value>> rows;
};

struct ListOptions {
    ReadOptions reading = {};
    Timekeeping timekeeping = {};
    bool keep_other_columns = false;
    RowChoice skipped_rows = {};
    RowChoice kept_rows = {};
    /// 0 if it is not known.
    std::int64_t machines = 0;
    /// With neither that nor names, takes whatever the list names for a machine.
    bool any_machines = false;
    /// The speed of the fastest.
    double top_speed = 1;
};

struct JobList {
    std::vector<Job> jobs;
    /// Which column was taken for what, and what was passed over.
    std::string columns;
    /// Readings that were likely but not certain, and what was left out although it could change the plan.
    std::vector<std::string> warnings;
    /// The jobs whose processing time was rounded up to nine places, and those whose window was rounded
    /// narrower.
    std::vector<std::size_t> rounded_up;
    std::vector<std::size_t> rounded_down;
    /// The ids are from a column with no standard name. Release 1.0 numbered such jobs, and so do the
    /// schedules and sweeps that it stored.
    bool formerly_numbered = false;
    /// The same, or a flag named the column. A plan made without that flag has row numbers for ids.
    bool may_be_known_by_row = false;
    /// By job, if any differs: the number behind an id that a workbook displays otherwise. Releases up to 1.1
    /// took it for the id.
    std::vector<std::string> former_ids;
    Timeline timeline;
    /// Whether the times are in another unit than they were written in.
    bool converted = false;
    std::vector<Decimal> machine_ready;
    MachinePauses pauses;
    /// Those that were given, or that the list has.
    std::vector<std::string> machine_names;
    OtherColumns other_columns;
    Unused unused;
};

/// What inspect shows of a table, as far as the reader got.
struct Survey {
    struct Column {
        std::string title;
        /// As in "column 2" or "column B".
        std::string place;
        std::optional<Role> role;
        /// How its values were read, as in "minutes" or "dates".
        std::vector<std::string> form;
        /// The cells of the first jobs.
        std::vector<std::string> written;
        /// Counted from 1, if it is one machine's.
        std::int32_t machine = 0;
    };

    std::vector<Column> columns;
    /// They give the same reading and no doubt.
    std::vector<Hint> flags;
};

/// Text in any supported form, JSON or XLSX. Throws InputError, naming `source` and the place in it.
/// `survey` is filled in even then.
JobList parse_job_list(std::string bytes, const std::string& source, const ListOptions& options = {},
                       Survey* survey = nullptr);

JobList parse_job_list(const ColumnTable& table, const std::string& source, const ListOptions& options);

JobList read_job_list(const std::string& path, const ListOptions& options = {});

/// Replaces the ids by 1, 2, 3 and so on.
void number_jobs(std::vector<Job>& jobs);

/// Gives the jobs the ids that earlier releases gave them, with which sweeps were stored.
void restore_former_ids(JobList& list);

}  // namespace dfga

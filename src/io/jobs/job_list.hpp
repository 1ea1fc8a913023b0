#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "dfga/read.hpp"
#include "io/jobs/row_choice.hpp"
#include "io/jobs/unused.hpp"
#include "io/notation/doubts.hpp"
#include "io/notation/timekeeping.hpp"
#include "io/shop/capabilities.hpp"
#include "io/shop/setup_list.hpp"
#include "io/table/column_table.hpp"
#include "model/calendar/machine_pauses.hpp"

namespace dfga {

/// A list's columns but for its ids. One whose values are all dates has a spreadsheet's numbers for them.
struct OtherColumns {
    struct Value {
        std::string text;
        CellKind kind;
    };
    std::vector<std::string> titles;
    /// By Timeline::row_of().
    std::vector<std::vector<Value>> rows;
    /// By column: whether it has a role; and whether a plan says the same in its own way, as it does of due
    /// dates and machines.
    std::vector<bool> used;
    std::vector<bool> repeated;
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
    /// Each has none, one for all machines, or one for each.
    std::vector<Decimal> speeds = {};
    std::vector<std::string> machine_types = {};
    std::vector<std::string> machine_families = {};
    /// Each as VALUE=WEIGHT, and as HEADER=VALUE.
    std::vector<std::string> weight_of = {};
    std::vector<std::string> skip_where = {};
    /// Null where no flag names one.
    std::shared_ptr<const Capabilities> capabilities = nullptr;
    std::shared_ptr<const SetupList> setups = nullptr;
    /// The sheets of the list's own file that flags name as tables.
    std::vector<std::string> used_sheets = {};
    /// Each title with its table's flag.
    std::vector<PlacedText> unused_in_tables = {};

    [[nodiscard]] MachineNames machine_names() const {
        return {reading.machine_names, machines, machine_types};
    }
    /// The speed of the fastest machine.
    [[nodiscard]] double top_speed() const {
        return speeds.empty() ? 1 : std::ranges::max(speeds).to_double();
    }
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
    /// True if it was formerly numbered, or a flag named the column. A plan made without that flag has row
    /// numbers for ids.
    bool may_be_known_by_row = false;
    /// By job, if any differs: the number behind an id that a workbook displays otherwise. Releases up to 1.1
    /// took it for the id.
    std::vector<std::string> former_ids;
    Timeline timeline;
    /// Whether the times are in another unit than they were written in.
    bool converted = false;
    std::vector<Decimal> machine_ready;
    MachinePauses pauses;
    /// The names that were given, or that the list has.
    std::vector<std::string> machine_names;
    OtherColumns other_columns;
    Unused unused;
    std::vector<Decimal> speeds;
    Setups setups;
    /// In the list's unit, and by the wall clock if it has one.
    std::optional<Decimal> max_late;
    std::optional<Decimal> freeze;
    /// By job, as messages name its row; only if the list has set-ups or rules.
    std::vector<std::string> places;
    /// By --skip-where.
    std::size_t skipped = 0;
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
        /// As by --skip-where.
        bool consulted = false;
    };

    std::vector<Column> columns;
    /// The flags that give the same reading and no doubt.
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

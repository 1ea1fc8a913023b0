#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dfga/schedule.hpp"
#include "model/calendar/timeline.hpp"

namespace dfga {

/// The version of `solve --format json`.
inline constexpr int kScheduleFormatVersion = 1;

/// A schedule as a file states it, true or not.
struct StatedSchedule {
    struct Entry {
        std::string job;
        std::int64_t machine = 0;
        Decimal start;
        std::optional<Decimal> end;
        std::optional<Decimal> due_date;
        std::optional<bool> tardy;
        std::optional<Decimal> release_date;
        std::optional<Instant> starts_at;
        std::optional<Instant> ends_at;
        std::string machine_name;
        /// Whether it has a starts_at, but in an order that nothing settles.
        bool start_is_unclear = false;
    };

    std::vector<Entry> entries;
    /// The numbers at the top of a JSON file, such as "tardy_jobs".
    std::map<std::string, Decimal, std::less<>> totals;
    std::string status;
    std::string time_unit;
};

/// solve's JSON, CSV or XLSX, perhaps edited or saved again by a spreadsheet. Throws InputError.
StatedSchedule parse_schedule(std::string bytes, const std::string& source);

/// Whether a column of that title would be read as part of the schedule.
bool is_schedule_field(std::string_view title);

/// If the schedule knows the jobs by their numbers from 1, and not by their ids, gives it the ids.
void name_numbered_jobs(const Instance& instance, StatedSchedule& stated);

/// An entry whose job is not in the list takes the id of the job with that former id, or that lacks the
/// blanks at its ends. `former_ids` is by job, or empty.
void name_renamed_jobs(const Instance& instance, std::span<const std::string> former_ids,
                       StatedSchedule& stated);

struct Audit {
    Schedule schedule;
    /// The verifier's faults, and where the file contradicts the job list or itself.
    Verdict verdict;
};

Audit audit(const Instance& instance, const StatedSchedule& stated, const Timeline& timeline = {},
            const std::vector<std::string>& machine_names = {});

}  // namespace dfga

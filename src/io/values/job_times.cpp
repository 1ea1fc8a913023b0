#include "io/values/job_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "support/huge_pages.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using namespace std::chrono_literals;

enum Kind : std::size_t { kProcessing, kDue, kRelease, kReady };
constexpr std::array kRoles = {Role::processing_time, Role::due_date, Role::release_date};
constexpr std::int64_t kPicosecondsPerSecond = 1'000'000'000'000;

Kind kind_of(Role role) {
    return role == Role::processing_time ? kProcessing : role == Role::due_date ? kDue : kRelease;
}

}  // namespace

void JobTimes::Column::keep(const WrittenTime& written, std::size_t at) {
    if (written.unit) {
        units.resize(at);
        units.push_back(written.unit);
    } else if (written.date) {
        dates.resize(at);
        dates.push_back(written.date);
    }
}

const WrittenDate* JobTimes::Column::date(std::size_t at) const {
    if (at >= dates.size()) return nullptr;
    const auto& found = dates[at];
    return found ? &*found : nullptr;
}

std::optional<TimeUnit> JobTimes::Column::unit(std::size_t at) const {
    return at < units.size() && units[at] ? units[at] : header_unit;
}

JobTimes::JobTimes(const TableLayout& layout, const Timekeeping& timekeeping)
    : layout_(layout),
      timekeeping_(timekeeping),
      orders_(timekeeping.date_order, day_of(timekeeping.start.value_or(Instant()))) {
    for (const Role role : kRoles) {
        const auto at = layout.column(role);
        if (!at) continue;
        Column& column = columns_.at(kind_of(role));
        const std::string title = lower_case(layout.columns[*at].title);
        const auto says = [&](const char* pattern) { return title.find(pattern) != std::string::npos; };
        column.header_unit = find_name<TimeUnit>(layout.heading(role).unit);
        column.minutes_first = !says("h:m") && (says("m:ss") || column.header_unit == TimeUnit::minutes);
    }
}

WrittenTime JobTimes::read(const Cell& cell, Role role) {
    return read(cell, columns_.at(kind_of(role)), role != Role::processing_time);
}

WrittenTime JobTimes::read(const Cell& cell, const Column& column, bool instant) {
    const bool may_be_compact = instant && timekeeping_.start;
    if (is_plain_number(cell)) {
        const WrittenNumber number = read_number(cell);
        if (const auto date = may_be_compact ? compact_date(number.value) : std::nullopt)
            return {{}, {}, date};
        return {number};
    }
    // Spares a column of 1:30 the look for a date.
    const bool only_clock =
        !is_serial(cell) && cell.text.find_first_not_of("0123456789:") == std::string_view::npos;
    if (const auto date = only_clock ? std::nullopt : read_date(cell)) {
        if (!instant) throw InputError(quote(shown(cell)) + " is a calendar date, not a length of time");
        if (!timekeeping_.start)
            throw InputError(quote(shown(cell)) +
                             " is a calendar date, so say when the plan begins: give --start, as in --start "
                             "\"2027-03-01 08:00\" or --start now");
        orders_.observe(*date, cell.text);
        return {{}, {}, date};
    }
    const auto duration = read_duration(cell, timekeeping_, column.minutes_first);
    if (!duration) return {read_number(cell)};
    const bool from_midnight =
        timekeeping_.start && *timekeeping_.start == day_of(*timekeeping_.start) && !timekeeping_.hours;
    if (may_be_compact && duration->like_clock && !from_midnight && !timekeeping_.unit && !column.header_unit)
        throw InputError(quote(shown(cell)) +
                         " could be a time of day, or working time since --start; add its date for the "
                         "first, or give --time-unit hours for the second");
    return {duration->number, duration->unit};
}

void JobTimes::keep(const WrittenTime& written, Role role, std::size_t job) {
    columns_.at(kind_of(role)).keep(written, job);
}

/// Goes over every time of a list, first to learn their units and then to change them.
class JobTimes::Conversion {
public:
    Conversion(JobTimes& times, std::span<Job> jobs, std::span<const std::size_t> lines)
        : times_(times),
          flags_(times.timekeeping_),
          jobs_(jobs),
          lines_(lines),
          ready_(flags_.machine_ready.size()) {}

    Settled run() {
        for_each(kReady, [&](Kind kind, std::size_t at, Decimal& value) {
            const WrittenTime written = times_.read({flags_.machine_ready[at]}, column(kind), true);
            column(kind).keep(written, at);
            value = written.number.value;
        });
        find_units();
        Settled settled;
        if (units_.size() <= 1 && !flags_.start) {
            if (flags_.hours && units_.empty()) throw InputError("--working-hours needs --start");
            if (!units_.empty()) settled.timeline.unit = *units_.begin();
        } else {
            convert(settled);
        }
        settled.machine_ready = std::move(ready_);
        return settled;
    }

private:
    Column& column(Kind kind) { return times_.columns_.at(kind); }

    Decimal& value_of(Kind kind, std::size_t at) {
        if (kind == kReady) return ready_[at];
        return kind == kProcessing ? jobs_[at].processing_time
               : kind == kDue      ? jobs_[at].due_date
                                   : jobs_[at].release_date;
    }

    template <class Visit>
    void for_each(Kind kind, Visit visit) {
        if (kind != kReady && !times_.layout_.column(kRoles.at(kind))) return;
        std::size_t at = 0;
        try {
            for (; at < (kind == kReady ? ready_.size() : jobs_.size()); ++at)
                visit(kind, at, value_of(kind, at));
        } catch (const InputError& error) {
            refuse(kind == kReady ? "--machine-ready" : times_.layout_.place(lines_[at], kRoles.at(kind)),
                   error.what());
        }
    }

    template <class Visit>
    void for_all(Visit visit) {
        for (const Kind kind : {kProcessing, kDue, kRelease, kReady}) for_each(kind, visit);
    }

    // Bare numbers share the one unit that headers name, as they always have. Beside a date or a value with a
    // unit of its own, that would be a guess.
    void find_units() {
        bool only_headers = true;
        for (const Kind kind : {kProcessing, kDue, kRelease, kReady}) {
            const Column& each = column(kind);
            if (kind != kReady) only_headers = only_headers && each.units.empty() && each.dates.empty();
            if (each.header_unit && each.dates.empty()) units_.insert(*each.header_unit);
        }
        if (only_headers && units_.size() <= 1 && !flags_.unit && !flags_.start &&
            column(kReady).units.empty())
            return;
        const auto shared = units_.size() == 1 ? std::optional(*units_.begin()) : std::nullopt;
        units_.clear();
        for (const Kind kind : {kProcessing, kDue, kRelease, kReady}) {
            Column& each = column(kind);
            const bool list_has_one_unit = kind == kReady && units_.size() == 1;
            if (!each.header_unit)
                each.header_unit = flags_.unit         ? flags_.unit
                                   : only_headers      ? shared
                                   : list_has_one_unit ? std::optional(*units_.begin())
                                                       : std::nullopt;
            std::optional<TimeUnit> last;
            for_each(kind, [&](Kind, std::size_t at, const Decimal& value) {
                if (each.date(at) != nullptr || value == 0) return;
                if (is_serial_date(value) && may_be_serial(kind, at))
                    throw InputError(quote(value.to_string()) +
                                     " looks like a spreadsheet's serial number for a date; format the "
                                     "column as dates, or give --time-unit if it holds times since --start");
                const auto unit = each.unit(at);
                if (!unit)
                    throw InputError(quote(value.to_string()) +
                                     " has no unit; give --time-unit seconds, minutes, hours or days");
                if (std::exchange(last, unit) != unit) units_.insert(*unit);
            });
        }
    }

    /// A bare number where a date is likely: among dates, or with nothing that gives its column a unit.
    bool may_be_serial(Kind kind, std::size_t at) {
        if (!flags_.start || (kind != kDue && kind != kRelease)) return false;
        const Column& each = column(kind);
        if (at < each.units.size() && each.units[at]) return false;
        return !each.dates.empty() || (!flags_.unit && times_.layout_.heading(kRoles.at(kind)).unit.empty());
    }

    Instant instant_of(Kind kind, const WrittenDate& date) {
        const std::chrono::seconds whole_day = kind == kDue ? 24h : 0h;
        return times_.orders_.settle(date) + (date.seconds ? std::chrono::seconds(*date.seconds) : whole_day);
    }

    void convert(Settled& settled) {
        Timeline& timeline = settled.timeline;
        if (flags_.start) {
            timeline.calendar.emplace(*flags_.start, flags_.hours.value_or(round_the_clock()),
                                      flags_.holidays);
            reserve_large(timeline.due_at, jobs_.size());
            timeline.due_at.resize(jobs_.size());
        }
        // Under working hours a day is no round figure.
        const TimeUnit coarsest = flags_.start && !flags_.hours ? TimeUnit::days : TimeUnit::hours;
        auto unit =
            static_cast<std::size_t>(units_.empty() ? TimeUnit::hours : std::min(coarsest, plainest_unit()));
        if (flags_.start && column(kDue).units.empty() &&
            std::all_of(jobs_.begin(), jobs_.end(),
                        [](const Job& job) { return is_serial_date(job.due_date); }))
            settled.warnings.push_back(times_.layout_.place(lines_.front(), Role::due_date) +
                                       ": the due dates look like a spreadsheet's serial numbers for dates, "
                                       "but were taken as times since --start");
        std::vector<Int128> picoseconds;
        reserve_large(picoseconds,
                      (times_.layout_.column(Role::release_date) ? 3 : 2) * jobs_.size() + ready_.size());
        for_all([&](Kind kind, std::size_t at, const Decimal& value) {
            const WrittenDate* const date = column(kind).date(at);
            if (date != nullptr && timeline.calendar) {
                const Instant instant = instant_of(kind, *date);
                if (kind == kDue) timeline.due_at[at] = instant;
                picoseconds.push_back(Int128{timeline.calendar->working_time(instant).count()} *
                                      kPicosecondsPerSecond);
            } else {
                picoseconds.push_back(
                    value == 0 ? 0
                               : flags_.picoseconds(value, column(kind).unit(at).value_or(TimeUnit::hours)));
            }
            if (kind >= kRelease) picoseconds.back() = std::max<Int128>(picoseconds.back(), 0);
            while (picoseconds.back() % kMilliseconds.at(unit) != 0) --unit;
        });
        timeline.unit = static_cast<TimeUnit>(unit);
        auto next = picoseconds.begin();
        for_all(
            [&](Kind, std::size_t, Decimal& value) { value = from_nanos(*next++ / kMilliseconds.at(unit)); });
        settled.converted = true;
        if (timeline.calendar) date_the_rest(settled, timeline.calendar->start());
    }

    /// The finest that the list names. 1:30 is read as seconds, but minutes are plainer if they serve.
    TimeUnit plainest_unit() {
        const TimeUnit named = column(kProcessing).header_unit.value_or(TimeUnit::minutes);
        return std::max(*units_.begin(), std::min(named, TimeUnit::minutes));
    }

    void date_the_rest(Settled& settled, Instant start) {
        std::size_t midnights = 0;
        for_each(kDue, [&](Kind kind, std::size_t at, Decimal& due) {
            Instant& due_at = settled.timeline.due_at[at];
            const WrittenDate* const date = column(kind).date(at);
            if (date == nullptr) due_at = settled.timeline.ends_at(due);
            if (date != nullptr && date->seconds == 0) ++midnights;
            // No working time has passed since, but even a job that takes none is late.
            if (due_at < start && due == 0 && jobs_[at].processing_time == 0) due = -1;
        });
        if (midnights == jobs_.size())
            settled.warnings.push_back(times_.layout_.place(lines_.front(), Role::due_date) +
                                       ": every due date has the time 00:00, and was taken for the start of "
                                       "its day; a date with no time means the end of it");
    }

    JobTimes& times_;
    const Timekeeping& flags_;
    std::span<Job> jobs_;
    std::span<const std::size_t> lines_;
    std::vector<Decimal> ready_;
    std::set<TimeUnit> units_;
};

JobTimes::Settled JobTimes::settle(std::span<Job> jobs, std::span<const std::size_t> lines) {
    return Conversion(*this, jobs, lines).run();
}

}  // namespace dfga

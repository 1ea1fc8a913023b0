#include "io/values/job_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/values/header_forms.hpp"
#include "io/values/shop_calendars.hpp"
#include "support/huge_pages.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using namespace std::chrono_literals;

constexpr std::int64_t kPicosecondsPerSecond = 1'000'000'000'000;

}  // namespace

JobTimes::JobTimes(const TableLayout& layout, const Timekeeping& timekeeping)
    : layout_(layout),
      timekeeping_(timekeeping),
      orders_(timekeeping.date_order, day_of(timekeeping.start.value_or(Instant()))) {
    for (const Role role : kTimeRoles) columns_.emplace_back(form_of(layout, role, timekeeping), timekeeping);
    columns_.insert(columns_.end(), 2, {Form{}, timekeeping});
}

/// Goes over every time of a list, first to learn their units and then to change them.
class JobTimes::Conversion {
    enum Kind : std::size_t { kProcessing, kDue, kRelease, kReady, kDowntime };
    static constexpr std::array kKinds = {kProcessing, kDue, kRelease, kReady, kDowntime};

public:
    Conversion(JobTimes& times, std::span<Job> jobs, std::span<const std::size_t> lines)
        : times_(times),
          flags_(times.timekeeping_),
          jobs_(jobs),
          lines_(lines),
          ready_(flags_.machine_ready.size()),
          downtime_(2 * flags_.downtime.size()) {}

    Settled run() {
        for (const Kind kind : {kReady, kDowntime})
            for_each(kind, [&](Kind, std::size_t at, Decimal& value) { value = read_flag(kind, at); });
        find_units();
        Settled settled;
        if (units_.size() <= 1 && !flags_.start) {
            if (flags_.hours && units_.empty()) throw InputError("--working-hours needs --start");
            if (!units_.empty()) settled.timeline.unit = *units_.begin();
            if (column(kDue).form().after_release)
                for_each(kDue, [&](Kind, std::size_t at, Decimal& due) {
                    due = from_nanos(nanos(due) + nanos(jobs_[at].release_date));
                });
        } else {
            convert(settled);
        }
        if (!flags_.start) {
            for (std::size_t at = 0; at < downtime_.size(); at += 2)
                require_forwards(downtime_[at] < downtime_[at + 1], at);
            settled.pauses = pauses_in_numbers(flags_, downtime_);
        }
        settled.machine_ready = std::move(ready_);
        std::copy_n(bare_units_.begin(), settled.units.size(), settled.units.begin());
        settled.date_order = times_.orders_.order();
        return settled;
    }

private:
    TimeColumn& column(Kind kind) { return times_.columns_.at(kind); }

    std::optional<TimeUnit> unit_of(Kind kind, std::size_t at) {
        const auto own = column(kind).own_unit(at);
        return own ? own : bare_units_.at(kind);
    }

    Decimal read_flag(Kind kind, std::size_t at) {
        const std::string& text = kind == kReady ? flags_.machine_ready[at]
                                  : at % 2 == 0  ? flags_.downtime[at / 2].from
                                                 : flags_.downtime[at / 2].to;
        // As in 2027-03-01 10:00..15:00.
        const WrittenDate* const from =
            kind == kDowntime && at % 2 == 1 ? column(kind).date(at - 1) : nullptr;
        const auto clock = from != nullptr && !read_date({text}) ? read_time_of_day({text}) : std::nullopt;
        WrittenTime written =
            clock ? WrittenTime{{}, {}, *from, Spelling::date} : column(kind).read({text}, times_.orders_);
        if (clock && written.date) written.date->seconds = clock;
        const bool colons =
            written.spelling == Spelling::one_colon || written.spelling == Spelling::two_colons;
        if (colons && flags_.start && !flags_.unit &&
            (*flags_.start != day_of(*flags_.start) || flags_.hours))
            throw InputError(quote(text) +
                             " could be a time of day, or working time since --start; add its date for the "
                             "first, or give --time-unit hours for the second");
        column(kind).keep(written, at);
        return written.number.value;
    }

    void require_forwards(bool forwards, std::size_t at) const {
        const Downtime& span = flags_.downtime[at / 2];
        if (!forwards)
            refuse("--downtime", quote(span.from + ".." + span.to) + " does not end after it begins");
    }

    Decimal& value_of(Kind kind, std::size_t at) {
        if (kind >= kReady) return (kind == kReady ? ready_ : downtime_)[at];
        return kind == kProcessing ? jobs_[at].processing_time
               : kind == kDue      ? jobs_[at].due_date
                                   : jobs_[at].release_date;
    }

    template <class Visit>
    void for_each(Kind kind, Visit visit) {
        if (kind < kReady && !times_.layout_.column(kTimeRoles.at(kind))) return;
        std::size_t at = 0;
        try {
            for (; at < (kind == kReady      ? ready_.size()
                         : kind == kDowntime ? downtime_.size()
                                             : jobs_.size());
                 ++at)
                visit(kind, at, value_of(kind, at));
        } catch (const InputError& error) {
            refuse(kind == kReady      ? "--machine-ready"
                   : kind == kDowntime ? "--downtime"
                                       : times_.layout_.place(lines_[at], kTimeRoles.at(kind)),
                   error.what());
        }
    }

    template <class Visit>
    void for_all(Visit visit) {
        for (const Kind kind : kKinds) for_each(kind, visit);
    }

    // Bare numbers share the one unit that headers name. Beside a date or a value with a unit of its own,
    // that would be a guess.
    void find_units() {
        bool only_headers = true;
        for (const Kind kind : kKinds) {
            const TimeColumn& each = column(kind);
            if (kind < kReady) only_headers = only_headers && !each.has_own_units() && !each.has_dates();
            const auto unit = bare_units_.at(kind) = each.stated_unit();
            if (unit && !each.has_dates()) units_.insert(*unit);
        }
        if (only_headers && units_.size() <= 1 && !flags_.unit && !flags_.start &&
            !column(kReady).has_own_units() && !column(kDowntime).has_own_units())
            return;
        const auto shared = units_.size() == 1 ? std::optional(*units_.begin()) : std::nullopt;
        units_.clear();
        for (const Kind kind : kKinds) {
            const bool list_has_one_unit = kind >= kReady && units_.size() == 1;
            if (!bare_units_.at(kind))
                bare_units_.at(kind) = flags_.unit         ? flags_.unit
                                       : only_headers      ? shared
                                       : list_has_one_unit ? std::optional(*units_.begin())
                                                           : std::nullopt;
            std::optional<TimeUnit> last;
            for_each(kind, [&](Kind, std::size_t at, const Decimal& value) {
                if (column(kind).date(at) != nullptr || value == 0) return;
                if (is_serial_date(value) && may_be_serial(kind, at))
                    refuse_serial(kTimeRoles.at(kind), value);
                const auto unit = unit_of(kind, at);
                if (!unit) refuse_bare_number(kind, value);
                if (std::exchange(last, unit) != unit) units_.insert(*unit);
            });
        }
    }

    /// A bare number where a date is likely: among dates, or with nothing that gives its column a unit.
    bool may_be_serial(Kind kind, std::size_t at) {
        const TimeColumn& each = column(kind);
        if (!flags_.start || (kind != kDue && kind != kRelease) || each.own_unit(at) || each.form().settled)
            return false;
        return each.has_dates() || (!flags_.unit && !each.stated_unit());
    }

    [[noreturn]] static void refuse_serial(Role role, Decimal value) {
        throw InputError(
            fmt::format("{} looks like a spreadsheet's serial number for a date; if it is one, give {}, and "
                        "if it is a time since --start, its unit, as in {}",
                        quote(value.to_string()), read_as(role, "spreadsheet-dates").text(),
                        read_as(role, "minutes").text()));
    }

    [[noreturn]] void refuse_bare_number(Kind kind, Decimal value) {
        // pandas writes a timedelta to JSON as milliseconds, and a job of an hour then has seven digits.
        const bool timedelta =
            kind == kProcessing && value >= 60'000 && value.places() == 0 && value.units() % 1000 == 0;
        throw InputError(fmt::format(
            "{} has no unit; {}give --time-unit seconds, minutes, hours or days", quote(value.to_string()),
            timedelta ? "if it is a timedelta from pandas, give " +
                            read_as(Role::processing_time, "milliseconds").text() + ", and otherwise "
                      : ""));
    }

    static bool is_an_end(Kind kind, std::size_t at) {
        return kind == kDue || (kind == kDowntime && at % 2 == 1);
    }

    Instant instant_of(Kind kind, std::size_t at, const WrittenDate& date) {
        const std::chrono::seconds whole_day = is_an_end(kind, at) ? 24h : 0h;
        return times_.orders_.settle(date) + (date.seconds ? std::chrono::seconds(*date.seconds) : whole_day);
    }

    void convert(Settled& settled) {
        Timeline& timeline = settled.timeline;
        if (flags_.start) {
            timeline.calendar.emplace(*flags_.start, flags_.hours.value_or(round_the_clock()),
                                      flags_.holidays);
            reserve_large(timeline.dates, jobs_.size());
            timeline.dates.resize(jobs_.size(), {*flags_.start, {}});
        }
        // Under working hours a day is no round figure.
        const TimeUnit coarsest =
            flags_.start && !flags_.hours && flags_.machine_hours.empty() ? TimeUnit::days : TimeUnit::hours;
        auto unit =
            static_cast<std::size_t>(units_.empty() ? TimeUnit::hours : std::min(coarsest, plainest_unit()));
        std::vector<Int128> picoseconds;
        reserve_large(picoseconds,
                      (times_.layout_.column(Role::release_date) ? 3 : 2) * jobs_.size() + ready_.size());
        for_all([&](Kind kind, std::size_t at, const Decimal& value) {
            const WrittenDate* const date = column(kind).date(at);
            if (date != nullptr && timeline.calendar) {
                const Instant instant = instant_of(kind, at, *date);
                if (kind == kDue) timeline.dates[at].due = instant;
                if (kind == kRelease) timeline.dates[at].earliest = std::max(instant, *flags_.start);
                picoseconds.push_back(Int128{timeline.calendar->working_time(instant).count()} *
                                      kPicosecondsPerSecond);
            } else {
                picoseconds.push_back(
                    value == 0 ? 0
                               : flags_.picoseconds(value, unit_of(kind, at).value_or(TimeUnit::hours),
                                                    column(kind).form()));
            }
            // A release before the start counts for the due date, and only then becomes 0.
            if (kind == kRelease && column(kDue).form().after_release)
                picoseconds[jobs_.size() + at] += picoseconds.back();
            if (kind >= kRelease) picoseconds.back() = std::max<Int128>(picoseconds.back(), 0);
        });
        std::optional<ShopCalendars> calendars;
        if (timeline.calendar && !(flags_.downtime.empty() && flags_.machine_hours.empty())) {
            calendars = recount(timeline, picoseconds);
            unit = static_cast<std::size_t>(calendars->fitting(static_cast<TimeUnit>(unit)));
        }
        for (const Int128 time : picoseconds) {
            while (time % kMilliseconds.at(unit) != 0) --unit;
        }
        timeline.unit = static_cast<TimeUnit>(unit);
        auto next = picoseconds.begin();
        for_all(
            [&](Kind, std::size_t, Decimal& value) { value = from_nanos(*next++ / kMilliseconds.at(unit)); });
        settled.converted = true;
        if (calendars) settled.pauses = calendars->pauses(*timeline.unit);
        if (timeline.calendar) date_the_rest(timeline, calendars.has_value());
    }

    /// Downtime and a machine's own hours move no due date. So each time is fixed on the wall clock first, by
    /// the shop's hours alone, and then counted on the plan's axis.
    ShopCalendars recount(Timeline& timeline, std::vector<Int128>& picoseconds) {
        const Calendar& shop = timeline.calendar.value();
        const auto fix = [&](Kind kind, std::size_t at, Int128 time) {
            if (const WrittenDate* const date = column(kind).date(at))
                return std::pair(instant_of(kind, at, *date), Int128{0});
            const Int128 rest =
                (time % kPicosecondsPerSecond + kPicosecondsPerSecond) % kPicosecondsPerSecond;
            const std::chrono::seconds whole(static_cast<std::int64_t>(std::clamp<Int128>(
                (time - rest) / kPicosecondsPerSecond, -kPicosecondsPerSecond, kPicosecondsPerSecond)));
            return std::pair(
                rest == 0 && (time == 0 || is_an_end(kind, at)) ? shop.ends_at(whole) : shop.begins_at(whole),
                rest);
        };
        Calendar::Spans downtime;
        const std::span times = std::span(picoseconds).last(downtime_.size());
        for_each(kDowntime, [&](Kind kind, std::size_t at, const Decimal&) {
            const auto [instant, rest] = fix(kind, at, times[at]);
            if (rest != 0) throw InputError("it must begin and end on a whole second");
            (at % 2 == 0 ? downtime.emplace_back().first : downtime.back().second) = instant;
        });
        for (std::size_t at = 0; at < downtime.size(); ++at)
            require_forwards(downtime[at].first < downtime[at].second, 2 * at);
        ShopCalendars calendars(flags_, downtime);
        const Calendar& axis = calendars.axis();
        auto next = picoseconds.begin();
        for_all([&](Kind kind, std::size_t at, const Decimal&) {
            Int128& time = *next++;
            if (kind == kProcessing) return;
            const auto [instant, rest] = fix(kind, at, time);
            if (kind == kDue) timeline.dates[at].due = instant + (rest > 0 ? 1s : 0s);
            time = Int128{axis.working_time(instant).count()} * kPicosecondsPerSecond +
                   (axis.working_time(instant + 1s) > axis.working_time(instant) ? rest : 0);
            if (kind >= kRelease) time = std::max<Int128>(time, 0);
        });
        timeline.calendar = axis;
        return calendars;
    }

    /// The finest that the list names. 1:30 is read as seconds, but minutes are plainer if they serve.
    TimeUnit plainest_unit() {
        const TimeUnit named = bare_units_.at(kProcessing).value_or(TimeUnit::minutes);
        return std::max(*units_.begin(), std::min(named, TimeUnit::minutes));
    }

    /// When the first machine is free, on the wall clock and in working time.
    std::pair<Instant, Decimal> first_ready(const Timeline& timeline) {
        Instant first = ready_.empty() ? timeline.ends_at(0) : kLastInstant;
        for_each(kReady, [&](Kind kind, std::size_t at, const Decimal& time) {
            const WrittenDate* const date = column(kind).date(at);
            first = std::min(first, date != nullptr ? instant_of(kind, at, *date) : timeline.ends_at(time));
        });
        return {first, ready_.empty() ? 0 : *std::min_element(ready_.begin(), ready_.end())};
    }

    void date_the_rest(Timeline& timeline, bool all_dated) {
        const std::pair<Instant, Decimal> ready = first_ready(timeline);
        for_each(kDue, [&](Kind kind, std::size_t at, Decimal& due) {
            RowDates& dates = timeline.dates[at];
            if (column(kind).date(at) == nullptr && !all_dated) dates.due = timeline.ends_at(due);
            if (column(kind).form().after_release && due == jobs_[at].release_date)
                dates.due = std::max(dates.due, dates.earliest);
            dates.earliest = std::max(dates.earliest, ready.first);
            // No working time lies between the two, but even a job that takes none is late.
            const bool tied = due == std::max(jobs_[at].release_date, ready.second) ||
                              (due == 0 && dates.due < flags_.start);
            if (jobs_[at].processing_time == 0 && dates.due < dates.earliest && tied)
                due = from_nanos(nanos(due) - nanos(1));
        });
    }

    JobTimes& times_;
    const Timekeeping& flags_;
    std::span<Job> jobs_;
    std::span<const std::size_t> lines_;
    std::vector<Decimal> ready_;
    std::vector<Decimal> downtime_;
    std::set<TimeUnit> units_;
    std::array<std::optional<TimeUnit>, kKinds.size()> bare_units_;
};

JobTimes::Settled JobTimes::settle(std::span<Job> jobs, std::span<const std::size_t> lines) {
    return Conversion(*this, jobs, lines).run();
}

}  // namespace dfga

#include "io/values/time_conversion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "support/huge_pages.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using namespace std::chrono_literals;

constexpr std::int64_t kPicosecondsPerSecond = 1'000'000'000'000;

[[noreturn]] void refuse_serial(Role role, Decimal value) {
    throw InputError(
        fmt::format("{} looks like a spreadsheet's serial number for a date; if it is one, give {}, and "
                    "if it is a time since --start, its unit, as in {}",
                    quote(value.to_string()), read_as(role, "spreadsheet-dates").text(),
                    read_as(role, "minutes").text()));
}

[[noreturn]] void refuse_bare_number(TimeSeries::Kind kind, Decimal value) {
    // pandas writes a timedelta to JSON as milliseconds, and a job of an hour then has seven digits.
    const bool timedelta = kind == TimeSeries::kProcessing && value >= 60'000 && value.places() == 0 &&
                           value.units() % 1000 == 0;
    throw InputError(fmt::format(
        "{} has no unit; {}give --time-unit seconds, minutes, hours or days", quote(value.to_string()),
        timedelta ? "if it is a timedelta from pandas, give " +
                        read_as(Role::processing_time, "milliseconds").text() + ", and otherwise "
                  : ""));
}

bool is_an_end(TimeSeries::Kind kind, std::size_t at) {
    return kind == TimeSeries::kDue || kind == TimeSeries::kDeadline ||
           (kind == TimeSeries::kDowntime && at % 2 == 1);
}

}  // namespace

JobTimes::Settled TimeConversion::run(Doubts& doubts) {
    find_units();
    doubt_bare_setups(doubts);
    JobTimes::Settled settled;
    if (units_.size() <= 1 && !flags_.start) {
        if (flags_.hours && units_.empty()) throw InputError("--working-hours needs --start");
        if (!units_.empty()) settled.timeline.unit = *units_.begin();
        if (column(kDue).form().after_release)
            series_.for_each(kDue, [&](Kind, std::size_t at, Decimal& due) {
                due = from_nanos(nanos(due) + nanos(jobs_[at].release_date));
            });
    } else {
        convert(settled);
    }
    if (const std::vector<Decimal>& downtime = series_.values(kDowntime); !flags_.start) {
        for (std::size_t at = 0; at < downtime.size(); at += 2)
            require_forwards(downtime[at] < downtime[at + 1], at);
        settled.pauses = pauses_in_numbers(flags_, downtime);
    }
    const auto sole = [&](Kind kind) {
        return series_.has(kind) ? std::optional(series_.values(kind).front()) : std::nullopt;
    };
    settled.setup_time = sole(kFlagSetup);
    settled.max_late = sole(kMaxLate);
    settled.freeze = sole(kFreeze);
    settled.table_setups = std::move(series_.values(kTableSetup));
    settled.machine_ready = std::move(series_.values(kReady));
    std::copy_n(bare_units_.begin(), settled.units.size(), settled.units.begin());
    settled.date_order = orders_.order();
    return settled;
}

std::optional<TimeUnit> TimeConversion::unit_of(Kind kind, std::size_t at) const {
    const auto own = column(kind).own_unit(at);
    return own ? own : bare_units_.at(kind);
}

void TimeConversion::require_forwards(bool forwards, std::size_t at) const {
    const Downtime& span = flags_.downtime[at / 2];
    if (!forwards) refuse(span.place, quote(span.from + ".." + span.to) + " does not end after it begins");
}

// Bare numbers share the one unit that the list's headers name. Beside a date or a value with a unit of its
// own, that would be a guess.
void TimeConversion::find_units() {
    bool only_headers = true;
    bool others_have_units = false;
    for (const Kind kind : TimeSeries::kKinds) {
        const TimeColumn& each = column(kind);
        const auto unit = bare_units_.at(kind) = series_.has(kind) ? each.stated_unit() : std::nullopt;
        if (!TimeSeries::is_in_list(kind)) {
            others_have_units =
                others_have_units || each.has_own_units() || (unit && !units_.contains(*unit));
            if (unit && units_.empty()) units_.insert(*unit);
            continue;
        }
        only_headers = only_headers && !(series_.has(kind) && (each.has_own_units() || each.has_dates()));
        if (unit && !each.has_dates()) units_.insert(*unit);
    }
    if (only_headers && units_.size() <= 1 && !flags_.unit && !flags_.start && !others_have_units) return;
    const auto shared = units_.size() == 1 ? std::optional(*units_.begin()) : std::nullopt;
    units_.clear();
    std::optional<TimeUnit> of_list;
    for (const Kind kind : TimeSeries::kKinds) {
        if (kind == kTableSetup && units_.size() == 1) of_list = *units_.begin();
        if (!bare_units_.at(kind))
            bare_units_.at(kind) = flags_.unit ? flags_.unit : only_headers ? shared : of_list;
        std::optional<TimeUnit> last;
        series_.for_each(kind, [&](Kind, std::size_t at, const Decimal& value) {
            if (column(kind).date(at) != nullptr || value == 0) return;
            if (is_serial_date(value) && may_be_serial(kind, at)) refuse_serial(kTimeRoles.at(kind), value);
            const auto unit = unit_of(kind, at);
            if (!unit) refuse_bare_number(kind, value);
            if (std::exchange(last, unit) != unit) units_.insert(*unit);
        });
    }
}

bool TimeConversion::may_be_serial(Kind kind, std::size_t at) const {
    const TimeColumn& each = column(kind);
    if (!flags_.start || !TimeSeries::is_in_list(kind) || TimeSeries::is_length(kind) || each.own_unit(at) ||
        each.form().settled)
        return false;
    return each.has_dates() || (!flags_.unit && !each.stated_unit());
}

// Where jobs take hours, set-ups are as often in minutes.
void TimeConversion::doubt_bare_setups(Doubts& doubts) {
    const auto unit = bare_units_.at(kProcessing);
    if (!unit || unit <= TimeUnit::minutes || flags_.unit) return;
    bool told = false;
    for (const Kind kind : {kOwnSetup, kTableSetup}) {
        if (column(kind).stated_unit() || column(kind).form().settled) continue;
        series_.for_each(kind, [&](Kind, std::size_t at, const Decimal& value) {
            if (value == 0 || column(kind).own_unit(at) || std::exchange(told, true)) return;
            doubts.add(series_.place(kind, at),
                       fmt::format("{} has no unit, and was taken for {} like the processing times; if "
                                   "set-ups are in minutes, give {}",
                                   quote(value.to_string()), name_of(*unit),
                                   read_as(Role::setup_time, "minutes").text()),
                       read_as(Role::setup_time, name_of(*unit)));
        });
    }
}

Instant TimeConversion::instant_of(Kind kind, std::size_t at, const WrittenDate& date) const {
    const std::chrono::seconds whole_day = is_an_end(kind, at) ? 24h : 0h;
    return orders_.settle(date) + (date.seconds ? std::chrono::seconds(*date.seconds) : whole_day);
}

Instant TimeConversion::working_instant(const WrittenDate& date, const Calendar& shop) const {
    const Instant written = instant_of(kFixedStart, 0, date);
    const bool today = !date.seconds && written == day_of(shop.start());
    if (written < shop.start() && !today)
        throw InputError(
            fmt::format("{} is before the start; if the job is running, give its remaining_time instead",
                        plain_text(written)));
    const Instant working = shop.begins_at(shop.working_time(std::max(written, shop.start())));
    if (!date.seconds && day_of(working) == written) return working;
    if (working != written && flags_.machine_hours.empty())
        throw InputError(fmt::format("{} is outside the working hours, which go on at {}",
                                     plain_text(written), plain_text(working)));
    return std::max(written, shop.start());
}

void TimeConversion::convert(JobTimes::Settled& settled) {
    Timeline& timeline = settled.timeline;
    if (flags_.start) {
        timeline.calendar.emplace(*flags_.start, flags_.hours.value_or(round_the_clock()), flags_.holidays);
        reserve_large(timeline.dates, jobs_.size());
        timeline.dates.resize(jobs_.size(), {*flags_.start, {}});
    }
    // Under working hours a day is no round figure.
    const TimeUnit coarsest =
        flags_.start && !flags_.hours && flags_.machine_hours.empty() ? TimeUnit::days : TimeUnit::hours;
    auto unit =
        static_cast<std::size_t>(units_.empty() ? TimeUnit::hours : std::min(coarsest, plainest_unit()));
    std::vector<Int128> picoseconds;
    reserve_large(picoseconds, (series_.has(kRelease) ? 3 : 2) * jobs_.size());
    series_.for_all([&](Kind kind, std::size_t at, const Decimal& value) {
        const WrittenDate* const date = column(kind).date(at);
        if (date != nullptr && timeline.calendar) {
            const Instant instant = kind == kFixedStart ? working_instant(*date, *timeline.calendar)
                                                        : instant_of(kind, at, *date);
            if (kind == kDue) timeline.dates[at].due = instant;
            if (kind == kRelease) timeline.dates[at].earliest = std::max(instant, *flags_.start);
            picoseconds.push_back(Int128{timeline.calendar->working_time(instant).count()} *
                                  kPicosecondsPerSecond);
        } else {
            picoseconds.push_back(value == 0
                                      ? 0
                                      : flags_.picoseconds(value, unit_of(kind, at).value_or(TimeUnit::hours),
                                                           column(kind).form()));
        }
        // A release before the start counts for the due date, and only then becomes 0.
        if (kind == kRelease && column(kDue).form().after_release)
            picoseconds[jobs_.size() + at] += picoseconds.back();
        if (kind == kRelease || kind >= kReady) picoseconds.back() = std::max<Int128>(picoseconds.back(), 0);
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
    series_.for_all(
        [&](Kind, std::size_t, Decimal& value) { value = from_nanos(*next++ / kMilliseconds.at(unit)); });
    settled.converted = true;
    if (calendars) settled.pauses = calendars->pauses(*timeline.unit);
    if (timeline.calendar) date_the_rest(timeline, calendars.has_value());
}

// Downtime and a machine's own hours move no due date. So each time is fixed on the wall clock first, by
// the shop's hours alone, and then counted on the plan's axis.
ShopCalendars TimeConversion::recount(Timeline& timeline, std::vector<Int128>& picoseconds) {
    const Calendar& shop = timeline.calendar.value();
    const auto fix = [&](Kind kind, std::size_t at, Int128 time) {
        if (const WrittenDate* const date = column(kind).date(at))
            return std::pair(kind == kFixedStart ? working_instant(*date, shop) : instant_of(kind, at, *date),
                             Int128{0});
        const Int128 rest = (time % kPicosecondsPerSecond + kPicosecondsPerSecond) % kPicosecondsPerSecond;
        const std::chrono::seconds whole(static_cast<std::int64_t>(std::clamp<Int128>(
            (time - rest) / kPicosecondsPerSecond, -kPicosecondsPerSecond, kPicosecondsPerSecond)));
        return std::pair(
            rest == 0 && (time == 0 || is_an_end(kind, at)) ? shop.ends_at(whole) : shop.begins_at(whole),
            rest);
    };
    Calendar::Spans downtime;
    const std::span times = std::span(picoseconds).last(series_.values(kDowntime).size());
    series_.for_each(kDowntime, [&](Kind kind, std::size_t at, const Decimal&) {
        const auto [instant, rest] = fix(kind, at, times[at]);
        if (rest != 0) throw InputError("it must begin and end on a whole second");
        (at % 2 == 0 ? downtime.emplace_back().first : downtime.back().second) = instant;
    });
    for (std::size_t at = 0; at < downtime.size(); ++at)
        require_forwards(downtime[at].first < downtime[at].second, 2 * at);
    ShopCalendars calendars(flags_, downtime);
    const Calendar& axis = calendars.axis();
    auto next = picoseconds.begin();
    series_.for_all([&](Kind kind, std::size_t at, const Decimal&) {
        Int128& time = *next++;
        if (TimeSeries::is_length(kind)) return;
        const auto [instant, rest] = fix(kind, at, time);
        if (kind == kDue) timeline.dates[at].due = instant + (rest > 0 ? 1s : 0s);
        time = Int128{axis.working_time(instant).count()} * kPicosecondsPerSecond +
               (axis.working_time(instant + 1s) > axis.working_time(instant) ? rest : 0);
        if (kind == kRelease || kind >= kReady) time = std::max<Int128>(time, 0);
    });
    timeline.calendar = axis;
    return calendars;
}

// The finest that the list names. 1:30 is read as seconds, but minutes are plainer if they serve.
TimeUnit TimeConversion::plainest_unit() const {
    const TimeUnit named = bare_units_.at(kProcessing).value_or(TimeUnit::minutes);
    return std::max(*units_.begin(), std::min(named, TimeUnit::minutes));
}

std::pair<Instant, Decimal> TimeConversion::first_ready(const Timeline& timeline) {
    const std::vector<Decimal>& ready = series_.values(kReady);
    Instant first = ready.empty() ? timeline.ends_at(0) : kLastInstant;
    series_.for_each(kReady, [&](Kind kind, std::size_t at, const Decimal& time) {
        const WrittenDate* const date = column(kind).date(at);
        first = std::min(first, date != nullptr ? instant_of(kind, at, *date) : timeline.ends_at(time));
    });
    return {first, ready.empty() ? 0 : *std::min_element(ready.begin(), ready.end())};
}

void TimeConversion::date_the_rest(Timeline& timeline, bool all_dated) {
    const std::pair<Instant, Decimal> ready = first_ready(timeline);
    series_.for_each(kDue, [&](Kind kind, std::size_t at, Decimal& due) {
        RowDates& dates = timeline.dates[at];
        if (column(kind).date(at) == nullptr && !all_dated) dates.due = timeline.ends_at(due);
        if (column(kind).form().after_release && due == jobs_[at].release_date)
            dates.due = std::max(dates.due, dates.earliest);
        dates.earliest = std::max(dates.earliest, ready.first);
        // No working time lies between the two, but even a job that takes none is late.
        const bool tied =
            due == std::max(jobs_[at].release_date, ready.second) || (due == 0 && dates.due < flags_.start);
        if (jobs_[at].processing_time == 0 && dates.due < dates.earliest && tied)
            due = from_nanos(nanos(due) - nanos(1));
    });
}

}  // namespace dfga

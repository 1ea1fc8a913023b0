#include "model/calendar/calendar.hpp"

#include <algorithm>

namespace dfga {
namespace {

using std::chrono::days;
using std::chrono::seconds;
using namespace std::chrono_literals;

/// Twenty thousand years, which std::chrono's calendar still holds.
constexpr Int128 kAges = 630'000'000'000;

std::size_t weekday_of(Day day) {
    return std::chrono::weekday(day).iso_encoding() - 1;
}

}  // namespace

seconds length_of(const std::vector<Shift>& shifts) {
    seconds sum = 0s;
    for (const Shift& shift : shifts) sum += shift.end - shift.begin;
    return sum;
}

std::optional<seconds> working_day(const WorkingHours& hours) {
    std::optional<seconds> length;
    for (const auto& shifts : hours) {
        if (shifts.empty()) continue;
        if (length && length != length_of(shifts)) return std::nullopt;
        length = length_of(shifts);
    }
    return length;
}

Calendar::Calendar(Instant start, const WorkingHours& hours, const std::vector<Day>& holidays,
                   const Spans& downtime)
    : start_(start) {
    const auto span = [&](Instant from, Instant to) {
        return WorkingTime::Span((from - start).count(), (to - start).count());
    };
    for (Day day = day_of(start) - days(1); day <= day_of(start) + days(7); day += days(1)) {
        for (const Shift& shift : hours.at(weekday_of(day))) {
            const Instant from = std::max<Instant>(day + shift.begin, start);
            const Instant to = std::min<Instant>(day + shift.end, start + days(7));
            if (from < to) shifts_.push_back(span(from, to));
        }
    }
    for (const Day day : holidays) {
        for (const Shift& shift : hours.at(weekday_of(day)))
            downtime_.push_back(span(day + shift.begin, day + shift.end));
    }
    for (const auto& [from, to] : downtime) downtime_.push_back(span(from, to));
    working_time_ = WorkingTime(kSecondsInAWeek, shifts_, downtime_);
}

Instant Calendar::instant_at(Int128 elapsed) const {
    return start_ + seconds(static_cast<std::int64_t>(std::clamp(elapsed, -kAges, kAges)));
}

seconds Calendar::working_time(Instant instant) const {
    return seconds(static_cast<std::int64_t>(working_time_.worked_by((instant - start_).count())));
}

Instant Calendar::begins_at(seconds working_time) const {
    return instant_at(working_time_.begins_at(working_time.count()));
}

Instant Calendar::ends_at(seconds working_time) const {
    return instant_at(working_time_.ends_at(working_time.count()));
}

Calendar::Spans Calendar::time_off(Instant until, std::size_t most) const {
    Spans spans;
    for (const auto& [from, to] : working_time_.time_off((until - start_).count(), most))
        spans.emplace_back(instant_at(from), instant_at(to));
    return spans;
}

}  // namespace dfga

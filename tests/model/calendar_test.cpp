#include "model/calendar/calendar.hpp"

#include <algorithm>

#include "helpers/catch.hpp"
#include "support/random.hpp"

using namespace dfga;
using namespace std::chrono_literals;
using std::chrono::days;
using std::chrono::minutes;

namespace {

/// Shifts of any length, some through midnight and some touching.
WorkingHours drawn_hours(Random& random) {
    WorkingHours hours;
    const minutes first(30 * random.below(48));
    for (minutes clock = first;;) {
        const minutes end = clock + minutes(30 * (1 + random.below(30)));
        if (end > first + days(7) || clock >= days(7)) return hours;
        const auto day = std::chrono::floor<days>(clock);
        hours.at(day.count()).push_back({clock - day, end - day});
        clock = end + minutes(30 * random.below(3) * random.below(40));
    }
}

}  // namespace

TEST_CASE("the calendar agrees with a simulation minute by minute") {
    constexpr int kDays = 30;
    const Day first = Day(2028y / 2 / 14);  // A Monday, before a leap day.
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        Random random(seed, Stream::generator);
        const WorkingHours hours = drawn_hours(random);
        std::vector<Day> holidays;
        for (std::uint32_t left = random.below(9); left > 0; --left)
            holidays.push_back(first + days(random.below(kDays)));
        std::vector<bool> working(static_cast<std::size_t>(kDays + 2) * 1440);
        for (int day = 0; day < kDays; ++day) {
            if (std::count(holidays.begin(), holidays.end(), first + days(day)) > 0) continue;
            for (const Shift& shift : hours.at(day % 7)) {
                for (auto at = shift.begin; at < shift.end; at += 1min)
                    working[(days(day) + at) / 1min] = true;
            }
        }
        const int begin = 1440;
        const int start = 5 * 1440 + static_cast<int>(random.below(1440));
        const Calendar calendar(first + minutes(start), hours, holidays);
        const auto off = calendar.time_off(first + days(kDays), 1000);
        minutes worked(-std::count(working.begin() + begin, working.begin() + start, true));
        int faults = 0;
        for (int minute = begin; minute < kDays * 1440; ++minute) {
            const Instant instant = first + minutes(minute);
            faults += calendar.working_time(instant) == worked ? 0 : 1;
            const bool marked = std::any_of(off.begin(), off.end(), [&](const auto& span) {
                return span.first <= instant && instant < span.second;
            });
            if (minute >= start && minute < (kDays - 7) * 1440) faults += marked == working[minute] ? 1 : 0;
            if (!working[minute]) continue;
            faults += calendar.begins_at(worked) == instant ? 0 : 1;
            if (++worked != 0min) faults += calendar.ends_at(worked) == instant + 1min ? 0 : 1;
        }
        CHECK(faults == 0);
    }
}

TEST_CASE("a date in the year 9999 is whole weeks away") {
    const Calendar calendar(Day(2027y / 3 / 1), parse_working_hours("Mon-Fri 08:00-16:00"),
                            {Day(2027y / 3 / 26)});
    const Day monday = Day(9999y / 12 / 27);
    const auto worked = (monday - Day(2027y / 3 / 1)).count() / 7 * 40h - 8h;
    CHECK(calendar.working_time(monday) == worked);
    CHECK(calendar.begins_at(worked) == monday + 8h);
    CHECK(iso_text(calendar.ends_at(worked)) == "9999-12-24T16:00:00");
}

TEST_CASE("working hours are read as written, or refused") {
    const WorkingHours hours = parse_working_hours("mon,Wed 13:00-17:00, 8-12; Saturday-Sun 22:00-06:00");
    CHECK(hours[2] == std::vector<Shift>{{8h, 12h}, {13h, 17h}});
    CHECK(hours[1].empty());
    CHECK(hours[6] == std::vector<Shift>{{22h, 30h}});
    for (const char* wrong :
         {"", "Mon", "Mon 08:00", "Moon 8-9", "Mon 8-25", "Mon 8-12,11-13", "Sun 22-6; Mon 5-7"})
        CHECK_THROWS(parse_working_hours(wrong));
}

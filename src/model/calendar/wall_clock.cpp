#include "model/calendar/wall_clock.hpp"

#include <fmt/format.h>

#include <array>
#include <ctime>

namespace dfga {
namespace {

namespace chrono = std::chrono;

std::string text_of(Day day, char separator, chrono::seconds time, bool with_seconds) {
    const chrono::year_month_day date(day);
    const chrono::hh_mm_ss clock(time);
    std::string text =
        fmt::format("{:04}-{:02}-{:02}{}{:02}:{:02}:{:02}", static_cast<int>(date.year()),
                    static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), separator,
                    clock.hours().count(), clock.minutes().count(), clock.seconds().count());
    if (!with_seconds) text.resize(text.size() - 3);
    return text;
}

}  // namespace

Instant now() {
    const std::time_t universal = std::time(nullptr);
    std::tm local{};
    localtime_r(&universal, &local);
    return chrono::floor<chrono::minutes>(Instant(chrono::seconds(universal + local.tm_gmtoff)));
}

std::string iso_text(Instant instant) {
    instant = std::min(instant, kLastInstant);  // The end of 9999-12-31 has no four-digit year.
    return text_of(day_of(instant), 'T', instant - day_of(instant), true);
}

std::string plain_text(Instant instant, bool end) {
    constexpr std::array kWeekdays = {"Sun ", "Mon ", "Tue ", "Wed ", "Thu ", "Fri ", "Sat "};
    const Day day = day_of(instant - chrono::seconds(end ? 1 : 0));
    return kWeekdays.at(chrono::weekday(day).c_encoding()) +
           text_of(day, ' ', instant - day, (instant - day).count() % 60 != 0);
}

}  // namespace dfga

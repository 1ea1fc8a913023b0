#include "model/calendar/iso_8601.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace dfga {
namespace {

namespace chrono = std::chrono;
using namespace std::chrono_literals;

std::size_t leading_digits(std::string_view text) {
    return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
}

bool take(std::string_view& text, char mark) {
    const bool found = text.starts_with(mark);
    text.remove_prefix(found ? 1 : 0);
    return found;
}

/// -1 if there are not so many digits.
int take_number(std::string_view& text, std::size_t width) {
    if (leading_digits(text) < width) return -1;
    const int value = whole_number<int>(text.substr(0, width)).value_or(-1);
    text.remove_prefix(width);
    return value;
}

std::optional<Day> take_day(std::string_view& text) {
    const chrono::year year(take_number(text, 4));
    if (year < chrono::year(1000)) return std::nullopt;
    const bool dashed = take(text, '-');
    const auto if_in_year = [&](Day witness, Day day) {
        return chrono::year_month_day(witness).year() == year ? std::optional(day) : std::nullopt;
    };
    if (take(text, 'W')) {
        // A week belongs to the year of its Thursday.
        const Day thursday = Day(year / 1 / chrono::Thursday[1]) + chrono::weeks(take_number(text, 2) - 1);
        const int weekday = take(text, '-') == dashed ? take_number(text, 1) : -1;
        return weekday < 1 || weekday > 7 ? std::nullopt
                                          : if_in_year(thursday, thursday + chrono::days(weekday - 4));
    }
    if (leading_digits(text) == 3) {
        const Day day = Day(year / 1 / 1) + chrono::days(take_number(text, 3) - 1);
        return if_in_year(day, day);
    }
    const int month = take_number(text, 2);
    const chrono::year_month_day date = year / month / (take(text, '-') == dashed ? take_number(text, 2) : 0);
    return date.ok() ? std::optional(Day(date)) : std::nullopt;
}

std::optional<chrono::microseconds> take_time(std::string_view& text) {
    chrono::microseconds unit = 1h;
    chrono::microseconds time = take_number(text, 2) * unit;
    if (time < 0h) return std::nullopt;
    while (unit > 1s && (take(text, ':') || leading_digits(text) > 0)) {
        const int part = take_number(text, 2);
        if (part < 0 || part > 59) return std::nullopt;
        time += part * (unit /= 60);
    }
    const bool comma = take(text, ',');
    if (comma || take(text, '.')) {
        const std::size_t digits = leading_digits(text);
        if (digits == 0 || (unit == 1h && !comma && digits == 2)) return std::nullopt;  // 14.30 is 14:30.
        for (const char digit : text.substr(0, digits)) time += (digit - '0') * (unit /= 10);
        text.remove_prefix(digits);
    }
    return time <= 24h ? std::optional(time) : std::nullopt;
}

/// After a bare date, "-14:20" is more likely a time than a zone that no country has.
bool is_zone(std::string_view text) {
    text = trim(text);
    if (text == "Z") return true;
    const bool east = take(text, '+');
    if (!east && !take(text, '-')) return false;
    const int hours = take_number(text, 2);
    take(text, ':');
    const int minutes = text.empty() ? 0 : take_number(text, 2);
    return text.empty() && hours >= 0 && minutes >= 0 && (east || (hours <= 12 && minutes % 30 == 0));
}

}  // namespace

std::optional<IsoMoment> parse_iso_8601(std::string_view text) {
    if (leading_digits(text) == text.size()) return std::nullopt;
    IsoMoment moment;
    const bool time_alone = text.starts_with('T') || (text.size() > 2 && text[2] == ':');
    if (!time_alone) moment.day = take_day(text);
    if (!time_alone && !moment.day) return std::nullopt;
    if (take(text, 'T') || time_alone) {
        moment.time = take_time(text);
        if (!moment.time) return std::nullopt;
    }
    moment.zoned = !text.empty();
    return !moment.zoned || is_zone(text) ? std::optional(moment) : std::nullopt;
}

}  // namespace dfga

#include "model/calendar/working_hours.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "dfga/error.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using namespace std::chrono_literals;

constexpr std::array<std::string_view, 7> kWeekdays = {"monday", "tuesday",  "wednesday", "thursday",
                                                       "friday", "saturday", "sunday"};
constexpr const char* kExample = R"(; write it as "Mon-Fri 08:00-12:00,13:00-17:00; Sat 08:00-12:00")";

std::size_t weekday_named(std::string_view text) {
    const std::string name = lower_case(trim(text));
    const auto* const found = std::find_if(kWeekdays.begin(), kWeekdays.end(),
                                           [&](std::string_view day) { return day.starts_with(name); });
    if (name.size() < 2 || found == kWeekdays.end())
        throw InputError(quote(trim(text)) + " is not a day of the week" + kExample);
    return static_cast<std::size_t>(found - kWeekdays.begin());
}

std::vector<std::size_t> weekdays_in(std::string_view text) {
    std::vector<std::size_t> named;
    for (const std::string_view range : split(trim(text).empty() ? "Mon-Sun" : text, ',')) {
        const std::size_t dash = range.find('-');
        const std::size_t last = weekday_named(range.substr(dash + 1));
        named.push_back(weekday_named(range.substr(0, dash)));
        while (named.back() != last) named.push_back((named.back() + 1) % kWeekdays.size());
    }
    return named;
}

std::chrono::seconds clock_time(std::string_view text) {
    const auto parts = split(trim(text), ':');
    const auto hours = whole_number<unsigned>(parts.front());
    const auto minutes = parts.size() == 1                           ? 0
                         : parts.size() == 2 && parts[1].size() == 2 ? whole_number<unsigned>(parts[1])
                                                                     : std::nullopt;
    if (!hours || !minutes || *minutes > 59 || *hours > 24 || (*hours == 24 && *minutes > 0))
        throw InputError(quote(trim(text)) + " is not a time of day" + kExample);
    return *hours * 1h + *minutes * 1min;
}

Shift shift_in(std::string_view text) {
    const auto ends = split(text, '-');
    if (ends.size() != 2) throw InputError(quote(trim(text)) + " is not a shift" + kExample);
    const Shift shift = {clock_time(ends[0]), clock_time(ends[1])};
    if (shift.begin == 24h)
        throw InputError(quote(trim(text)) + " begins on the next day; give it to that day, from 00:00");
    return {shift.begin, shift.end + (shift.end <= shift.begin ? 24h : 0h)};
}

/// A comma between hours and a day parts two rules, as it does where a list of rules has been joined.
void part_rules_at_commas(std::string& text) {
    bool after_hours = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t next = text[at] == ',' ? text.find_first_not_of(' ', at + 1) : std::string::npos;
        if (after_hours && next != std::string::npos && !is_digit(text[next])) text[at] = ';';
        after_hours = text[at] != ';' && (after_hours || is_digit(text[at]));
    }
}

}  // namespace

const WorkingHours& round_the_clock() {
    static const WorkingHours hours = parse_working_hours("00:00-24:00");
    return hours;
}

WorkingHours parse_working_hours(std::string_view text) {
    std::string plain(text);
    constexpr std::string_view kEnDash = "\u2013";
    for (std::size_t at = 0; (at = plain.find(kEnDash, at)) != std::string::npos;)
        plain.replace(at, kEnDash.size(), 1, '-');
    part_rules_at_commas(plain);
    WorkingHours hours;
    for (const std::string_view rule : split(plain, ';')) {
        if (trim(rule).empty()) continue;
        const std::size_t times = rule.find_first_of("0123456789");
        if (times == std::string_view::npos) throw InputError(quote(trim(rule)) + " has no hours" + kExample);
        for (const std::size_t day : weekdays_in(rule.substr(0, times))) {
            for (const std::string_view shift : split(rule.substr(times), ','))
                hours.at(day).push_back(shift_in(shift));
        }
    }
    if (std::all_of(hours.begin(), hours.end(), [](const auto& shifts) { return shifts.empty(); }))
        throw InputError(std::string("there are no shifts") + kExample);
    for (auto& shifts : hours) std::sort(shifts.begin(), shifts.end());
    for (std::size_t day = 0; day < hours.size(); ++day) {
        const std::vector<Shift>& before = hours.at((day + 6) % 7);
        std::chrono::seconds free = before.empty() ? 0s : before.back().end - 24h;
        for (const Shift& shift : hours.at(day)) {
            if (shift.begin < free)
                throw InputError(fmt::format("two shifts overlap on {}", kWeekdays.at(day)));
            free = shift.end;
        }
    }
    return hours;
}

}  // namespace dfga

#pragma once

#include <array>
#include <chrono>
#include <string_view>
#include <vector>

namespace dfga {

/// From the midnight that begins its day. It may end on the next day.
struct Shift {
    std::chrono::seconds begin;
    std::chrono::seconds end;
    auto operator<=>(const Shift&) const = default;
};

/// By weekday from Monday, in order and without overlaps.
using WorkingHours = std::array<std::vector<Shift>, 7>;

const WorkingHours& round_the_clock();

/// As in "Mon-Fri 08:00-12:00,13:00-17:00; Sat 08:00-12:00". Throws InputError with the cause alone.
WorkingHours parse_working_hours(std::string_view text);

}  // namespace dfga

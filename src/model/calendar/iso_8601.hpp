#pragma once

#include <optional>
#include <string_view>

#include "model/calendar/wall_clock.hpp"

namespace dfga {

/// At least one of the day and the time is there.
struct IsoMoment {
    std::optional<Day> day;
    std::optional<std::chrono::microseconds> time;
    bool zoned = false;
};

/// A calendar, ordinal or week date, a time, or both with a T between, with or without their dashes and
/// colons: 2027-03-01, 2027-060, 2027-W09-1, 20270301T0830. Empty for all else, and for digits alone.
std::optional<IsoMoment> parse_iso_8601(std::string_view text);

}  // namespace dfga

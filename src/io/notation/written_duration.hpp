#pragma once

#include <optional>

#include "io/notation/numeral.hpp"
#include "io/notation/timekeeping.hpp"

namespace dfga {

/// How a time is written, as far as that leaves room for another reading.
enum class Spelling : std::uint8_t {
    number,
    timestamp,
    date,
    /// A bare date with a zone.
    zoned_date,
    /// 1:30, which may be hours and minutes, minutes and seconds, or a time of day.
    one_colon,
    /// 1:30:00, or a spreadsheet's time: it may be a time of day.
    two_colons,
    /// P1DT6H, whose days may be working days.
    iso_days,
    /// "2 calendar days", which have 24 hours.
    calendar_days,
    /// It says all that there is to say, as in "90 min".
    with_unit,
};

struct WrittenDuration {
    WrittenNumber number;
    TimeUnit unit = TimeUnit::seconds;
    Spelling spelling = Spelling::with_unit;
};

/// The unit of a word such as "h" or "Stunden".
std::optional<TimeUnit> unit_named(std::string_view word);

/// "1:30", "1h 30m", "1,5 Std.", "PT90M", "2-01:00:00", "1 days 06:00:00" or a spreadsheet's time. Empty for
/// anything else. Throws InputError with the cause alone.
std::optional<WrittenDuration> read_duration(const Cell& cell, const Timekeeping& timekeeping,
                                             const Form& form);

/// Whether it is a date or a duration, even a faulty one.
bool looks_like_time(const Cell& cell);

inline bool is_time(const Cell& cell) {
    return is_number(cell) || looks_like_time(cell);
}

}  // namespace dfga

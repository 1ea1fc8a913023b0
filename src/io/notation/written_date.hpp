#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "dfga/decimal.hpp"
#include "io/table/rows.hpp"
#include "model/calendar/timeline.hpp"
#include "support/names.hpp"

namespace dfga {

enum class DateOrder : std::uint8_t { dmy, mdy, ymd };

template <>
inline constexpr std::array kNames<DateOrder> = {"dmy", "mdy", "ymd"};

/// A date as people write it, whose order may be for the rest of the file to settle.
struct WrittenDate {
    /// As written, or if `certain` the year, month and day.
    std::array<std::uint16_t, 3> numbers{};
    bool certain = false;
    bool short_year = false;
    bool dotted = false;
    /// From midnight.
    std::optional<std::int32_t> seconds;
    /// A bare date with a zone, which was passed over.
    bool zoned = false;

    /// Empty if there is no such day. A year of two digits is the one nearest to `near`.
    [[nodiscard]] std::optional<Day> day(DateOrder order, Day near) const;
};

/// Empty for what does not look like a date. Throws InputError, with the cause alone, for one that does but
/// is impossible, or has no year, or has a time zone.
std::optional<WrittenDate> read_date(const Cell& cell);

/// The day, and if `timed` the time of day.
WrittenDate date_at(Instant instant, bool timed);

/// Seconds from midnight for "9:30", "2 pm", "14h30" or a spreadsheet's time. Empty for all else.
std::optional<std::int32_t> read_time_of_day(const Cell& cell);

/// Seconds or milliseconds, if the number as a Unix timestamp in that unit is in the years 2000 to 2099.
std::optional<TimeUnit> timestamp_unit(Decimal number);

/// A number such as 20270301, in the years 1990 to 2099.
std::optional<WrittenDate> compact_date(Decimal number);
/// Whether a spreadsheet would take the number for a day in the years 2000 to 2099.
bool is_serial_date(Decimal number);

/// For flags: a date that can be read in one way only. Throws InputError with the cause alone.
WrittenDate read_certain_date(std::string_view text);
/// With no time of day, the start of that day. The date is certain.
Instant instant_of(const WrittenDate& date);

/// A cell as the user sees it: a spreadsheet's date or time as text.
std::string shown(const Cell& cell);

}  // namespace dfga

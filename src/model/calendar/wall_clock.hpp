// The shop's wall clock, which knows no time zones. Dates are those of std::chrono's civil calendar.
#pragma once

#include <chrono>
#include <string>

namespace dfga {

using Instant = std::chrono::local_seconds;
using Day = std::chrono::local_days;

inline constexpr Instant kLastInstant = Day(std::chrono::year(10'000) / 1 / 1) - std::chrono::seconds(1);
/// Spreadsheets count days from here, for all dates from March 1900 on.
inline constexpr Day kSpreadsheetEpoch = Day(std::chrono::year(1899) / 12 / 30);

inline Day day_of(Instant instant) {
    return std::chrono::floor<std::chrono::days>(instant);
}

/// This computer's local time, to the minute.
Instant now();

/// "2027-03-01T08:00:00".
std::string iso_text(Instant instant);
/// "Mon 2027-03-01 08:00", with seconds if it has any. An `end` at midnight is 24:00 of the day before.
std::string plain_text(Instant instant, bool end = false);

}  // namespace dfga

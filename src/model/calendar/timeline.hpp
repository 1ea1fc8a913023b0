#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "dfga/schedule.hpp"
#include "model/calendar/calendar.hpp"
#include "model/exact.hpp"
#include "support/names.hpp"

namespace dfga {

enum class TimeUnit : std::uint8_t { milliseconds, seconds, minutes, hours, days, weeks, shifts };

template <>
inline constexpr std::array kNames<TimeUnit> = {"milliseconds", "seconds", "minutes", "hours",
                                                "days",         "weeks",   "shifts"};

/// The lengths of the units up to a day round the clock.
inline constexpr std::array<std::int64_t, 5> kMilliseconds = {1, 1000, 60'000, 3'600'000, 86'400'000};

/// A job's dates as its list gave them, which may be outside working hours.
struct RowDates {
    /// Its release, or when the first machine is free. Working time does not tell a Sunday from the Friday
    /// evening before, and for a job that takes no time that matters.
    Instant earliest;
    Instant due;
};

/// What an instance's numbers mean.
struct Timeline {
    /// Empty where the input does not say.
    std::optional<TimeUnit> unit;
    /// With a start; round the clock if machines differ in their hours. The unit is then one of those in
    /// kMilliseconds.
    std::optional<Calendar> calendar;
    /// By row_of(), with a calendar.
    std::vector<RowDates> dates;
    /// Where a job may have several rows: by job and alternative, which of the list's it is from.
    std::vector<std::vector<std::size_t>> rows;

    /// Whether a due date of kNoDueDate stands for an empty cell.
    bool optional_due_dates = false;

    [[nodiscard]] std::size_t row_of(std::size_t job, std::size_t alternative) const {
        return rows.empty() ? job : rows[job][alternative];
    }

    /// The rest needs a calendar. A fraction of a second is rounded up.
    [[nodiscard]] std::chrono::seconds seconds(Decimal time) const;
    /// The working time until then, rounded down at the ninth place.
    [[nodiscard]] Decimal time_at(Instant instant) const;
    [[nodiscard]] Instant begins_at(Decimal time) const { return calendar.value().begins_at(seconds(time)); }
    [[nodiscard]] Instant ends_at(Decimal time) const { return calendar.value().ends_at(seconds(time)); }
    /// The start of an entry from that row. A job that takes no time does not wait for a shift.
    [[nodiscard]] Instant start_of(const ScheduledJob& entry, std::size_t row) const {
        return std::min(begins_at(entry.start), end_of(entry, row));
    }
    [[nodiscard]] Instant end_of(const ScheduledJob& entry, std::size_t row) const {
        return std::max(ends_at(entry.end), dates[row].earliest);
    }
};

}  // namespace dfga

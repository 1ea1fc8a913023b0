#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "calendar/wall_clock.hpp"
#include "calendar/working_hours.hpp"

namespace dfga {

/// Maps the wall clock to working time and back. Whole weeks are counted, so a far date costs no more than a
/// near one.
class Calendar {
public:
    /// No shift starts on a holiday.
    Calendar(Instant start, WorkingHours hours, std::vector<Day> holidays);

    [[nodiscard]] Instant start() const { return start_; }
    [[nodiscard]] bool has_time_off() const { return !holidays_.empty() || hours_ != round_the_clock(); }
    /// The working time from the start until then; negative before it.
    [[nodiscard]] std::chrono::seconds working_time(Instant instant) const {
        return worked_by(instant) - origin_;
    }
    /// Between two shifts, work ends with the first and begins with the second. Past the year 9999 the answer
    /// is merely past it too.
    [[nodiscard]] Instant begins_at(std::chrono::seconds working_time) const;
    [[nodiscard]] Instant ends_at(std::chrono::seconds working_time) const;
    /// From the start until then, in order; no more than `most` spans.
    [[nodiscard]] std::vector<std::pair<Instant, Instant>> time_off(Instant until, std::size_t most) const;

private:
    [[nodiscard]] const std::vector<Shift>& shifts_of(Day day) const;
    /// Both count from some Monday. The first is of all shifts that start before the day.
    [[nodiscard]] std::chrono::seconds worked_before(Day day) const;
    [[nodiscard]] std::chrono::seconds worked_by(Instant instant) const;

    Instant start_;
    WorkingHours hours_;
    std::array<std::chrono::seconds, 8> before_weekday_{};
    std::vector<Day> holidays_;
    /// By holiday, and one more: what those before it take away.
    std::vector<std::chrono::seconds> lost_;
    std::chrono::seconds origin_{};
};

std::chrono::seconds length_of(const std::vector<Shift>& shifts);
/// Empty if the working days differ in length.
std::optional<std::chrono::seconds> working_day(const WorkingHours& hours);

}  // namespace dfga

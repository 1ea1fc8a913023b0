#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "model/calendar/wall_clock.hpp"
#include "model/calendar/working_hours.hpp"
#include "model/working_time.hpp"

namespace dfga {

/// Maps the wall clock to working time and back.
class Calendar {
public:
    using Spans = std::vector<std::pair<Instant, Instant>>;

    /// No shift starts on a holiday.
    Calendar(Instant start, const WorkingHours& hours, const std::vector<Day>& holidays,
             const Spans& downtime = {});

    [[nodiscard]] Instant start() const { return start_; }
    [[nodiscard]] bool has_time_off() const { return working_time_.pauses(); }
    /// The working time from the start until then; negative before it.
    [[nodiscard]] std::chrono::seconds working_time(Instant instant) const;
    /// Between two shifts, work ends with the first and begins with the second. Past the year 9999 the answer
    /// is merely past it too.
    [[nodiscard]] Instant begins_at(std::chrono::seconds working_time) const;
    [[nodiscard]] Instant ends_at(std::chrono::seconds working_time) const;
    /// From the start until then, in order; no more than `most` spans.
    [[nodiscard]] Spans time_off(Instant until, std::size_t most) const;

    /// In seconds from the start: the shifts of its first week, and all downtime, holidays included.
    [[nodiscard]] const std::vector<WorkingTime::Span>& shifts() const { return shifts_; }
    [[nodiscard]] const std::vector<WorkingTime::Span>& downtime() const { return downtime_; }

private:
    [[nodiscard]] Instant instant_at(Int128 elapsed) const;

    Instant start_;
    std::vector<WorkingTime::Span> shifts_;
    std::vector<WorkingTime::Span> downtime_;
    WorkingTime working_time_;
};

inline constexpr std::int64_t kSecondsInAWeek = 604'800;

std::chrono::seconds length_of(const std::vector<Shift>& shifts);
/// Empty if the working days differ in length.
std::optional<std::chrono::seconds> working_day(const WorkingHours& hours);

}  // namespace dfga

#pragma once

#include <span>
#include <string>

#include "dfga/instance.hpp"
#include "model/alternatives.hpp"
#include "model/calendar/timeline.hpp"

namespace dfga {

/// "2 d 4 h", "3 h 20 min" or "45 s". Without `days`, the hours go on past 24.
std::string span_words(std::chrono::seconds span, bool days = true);

/// A list's jobs as people read them: in dates and units where the timeline has them, or else in numbers.
struct JobWords {
    std::span<const Job> jobs;
    const Timeline& timeline;
    /// Empty where they have only numbers.
    std::span<const std::string> machine_names = {};

    [[nodiscard]] bool has_due_date(const Terms& terms) const;
    /// " working hours", " minutes", or nothing.
    [[nodiscard]] std::string unit_suffix() const;
    /// "90 minutes (1.5 h)".
    [[nodiscard]] std::string length(Decimal time) const;
    /// Billionths of the unit, rounded for people: "3 h 20 min", or a bare number if there is no unit.
    [[nodiscard]] std::string span(Int128 count) const;
    /// Empty for a job that has none.
    [[nodiscard]] std::string due(std::size_t job, std::size_t alternative) const;
    [[nodiscard]] std::string machines(std::span<const std::int32_t> numbers) const;
    /// For a release date or a machine's ready time.
    [[nodiscard]] std::string from(Decimal time) const;
    [[nodiscard]] Decimal total_work() const;
    /// The first job and the total work, by which a misreading shows at a glance.
    [[nodiscard]] std::string first_job() const;
};

}  // namespace dfga

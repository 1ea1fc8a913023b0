#include "io/report/job_words.hpp"

#include <fmt/format.h>

#include <cmath>

#include "model/job_rules.hpp"
#include "model/problem.hpp"
#include "support/text.hpp"

namespace dfga {

std::string span_words(std::chrono::seconds span, bool days) {
    const std::int64_t minutes = (span.count() + 30) / 60;
    const auto two = [](std::int64_t large, const char* unit, std::int64_t small, const char* next) {
        return small == 0 ? fmt::format("{} {}", large, unit)
                          : fmt::format("{} {} {} {}", large, unit, small, next);
    };
    const std::int64_t hours = (minutes + 30) / 60;
    if (minutes >= 1440) return days ? two(hours / 24, "d", hours % 24, "h") : fmt::format("{} h", hours);
    if (minutes >= 60) return two(minutes / 60, "h", minutes % 60, "min");
    return span.count() >= 60 || span.count() == 0 ? fmt::format("{} min", minutes)
                                                   : fmt::format("{} s", span.count());
}

// A working day has no fixed length, so working time stays in hours.
std::string JobWords::span(Int128 count) const {
    const double number = static_cast<double>(count) / 1e9;
    const double seconds =
        timeline.unit < TimeUnit::days && timeline.unit
            ? number * static_cast<double>(kMilliseconds.at(static_cast<std::size_t>(*timeline.unit))) / 1000
            : -1;
    if (seconds < 1 || seconds > 1e15) return fmt::format("{:.12g}{}", number, unit_suffix());
    return span_words(std::chrono::seconds(std::llround(seconds)), false);
}

bool JobWords::has_due_date(const Terms& terms) const {
    return !timeline.optional_due_dates || terms.due_date != kNoDueDate;
}

std::string JobWords::unit_suffix() const {
    const bool working = timeline.calendar && timeline.calendar->has_time_off();
    return timeline.unit ? fmt::format(" {}{}", working ? "working " : "", name_of(*timeline.unit)) : "";
}

std::string JobWords::length(Decimal time) const {
    std::string text = time.to_string() + unit_suffix();
    if (time == 1 && timeline.unit) text.pop_back();
    const TimeUnit unit = timeline.unit.value_or(TimeUnit::hours);
    if (unit >= TimeUnit::hours) return text;
    const double hours =
        time.to_double() * static_cast<double>(kMilliseconds.at(static_cast<std::size_t>(unit))) / 3.6e6;
    return hours < 2 ? text : fmt::format("{} ({:.1f} h)", text, hours);
}

std::string JobWords::due(std::size_t job, std::size_t alternative) const {
    const Terms terms = terms_of(jobs[job], alternative);
    if (!has_due_date(terms)) return "";
    return timeline.calendar ? plain_text(timeline.dates[timeline.row_of(job, alternative)].due, true)
                             : terms.due_date.to_string();
}

std::string JobWords::machines(std::span<const std::int32_t> numbers) const {
    constexpr std::size_t kMostListed = 8;
    if (numbers.empty()) return "any machine";
    std::string text = machine_names.empty() ? "machine " : "";
    for (std::size_t at = 0; at < std::min(numbers.size(), kMostListed); ++at) {
        text += at == 0 ? "" : at + 1 == numbers.size() ? " or " : ", ";
        text += machine_names.empty() ? std::to_string(numbers[at])
                                      : quote(machine_names[static_cast<std::size_t>(numbers[at] - 1)]);
    }
    return numbers.size() > kMostListed ? fmt::format("{} or {} more", text, numbers.size() - kMostListed)
                                        : text;
}

std::string JobWords::from(Decimal time) const {
    return timeline.calendar ? plain_text(timeline.begins_at(time)) : time.to_string();
}

Decimal JobWords::total_work() const {
    Int128 work = 0;
    for (const Job& job : jobs) work += nanos(job.processing_time);
    return from_nanos(work);
}

std::string JobWords::first_job() const {
    const Job& job = jobs.front();
    std::string text = fmt::format("{} takes {}", quote(job.id), length(job.processing_time));
    if (!job.alternatives.empty()) text += " on " + machines(job.alternatives.front().machines);
    if (job.weight != 1) text += ", weighs " + job.weight.to_string();
    if (!rules_of(job).family.empty()) text += ", is of the family " + quote(job.rules->family);
    if (job.release_date > 0) text += ", may start at " + from(job.release_date);
    text += has_due_date(terms_of(job, 0)) ? " and is due at " + due(0, 0) : " and has no due date";
    if (job.alternatives.size() > 1)
        text += fmt::format(", or has {}", counted(std::ssize(job.alternatives) - 1, "other way"));
    return text + "; the total work is " + length(total_work());
}

}  // namespace dfga

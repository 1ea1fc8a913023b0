#include "report/job_words.hpp"

#include <fmt/format.h>

#include "model/problem.hpp"
#include "support/text.hpp"

namespace dfga {

bool JobWords::has_due_date(const Job& job) const {
    return !timeline.optional_due_dates || job.due_date != kNoDueDate;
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

std::string JobWords::due(std::size_t job) const {
    if (!has_due_date(jobs[job])) return "";
    return timeline.calendar ? plain_text(timeline.due_at[job], true) : jobs[job].due_date.to_string();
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
    if (job.weight != 1) text += ", weighs " + job.weight.to_string();
    if (job.release_date > 0) text += ", may start at " + from(job.release_date);
    text += has_due_date(job) ? " and is due at " + due(0) : " and has no due date";
    return text + "; the total work is " + length(total_work());
}

}  // namespace dfga

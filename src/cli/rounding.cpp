#include "cli/rounding.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "model/exact.hpp"
#include "support/text.hpp"

namespace dfga::cli {
namespace {

/// A long list's search would take as long again, so it gets its constructions alone.
constexpr std::size_t kMostJobsForSearch = 500;
constexpr std::int64_t kGenerations = 4;

/// The same order on each machine, with each job as early as the instance allows.
Schedule retimed(const Instance& instance, Schedule schedule) {
    const std::vector<Decimal>& ready = instance.machine_ready();
    Int128 clock = 0;
    for (std::size_t at = 0; at < schedule.size(); ++at) {
        ScheduledJob& entry = schedule[at];
        const Job& job = instance.jobs()[entry.job];
        if (at == 0 || entry.machine != schedule[at - 1].machine)
            clock = ready.empty() ? 0 : nanos(ready[static_cast<std::size_t>(entry.machine - 1)]);
        clock = std::max(clock, nanos(job.release_date));
        entry.start = from_nanos(clock);
        entry.end = from_nanos(clock += nanos(job.processing_time));
        entry.tardy = entry.end > job.due_date;
    }
    return schedule;
}

/// In a long list where rounding matters, some job ends within its reach of its due date.
bool has_near_tie(const Instance& instance, const Schedule& schedule) {
    return std::any_of(schedule.begin(), schedule.end(), [&](const ScheduledJob& entry) {
        const Int128 late = nanos(entry.end) - nanos(instance.jobs()[entry.job].due_date);
        return std::max(late, -late) <= std::ssize(schedule);
    });
}

std::optional<std::size_t> tardy_by_rounding(const Instance& instance, const JobList& list,
                                             const Result& result) {
    if (instance.jobs().size() > kMostJobsForSearch && !has_near_tie(instance, result.schedule))
        return std::nullopt;
    std::vector<Job> jobs = instance.jobs();
    for (const std::size_t at : list.rounded_up)
        jobs[at].processing_time = from_nanos(nanos(jobs[at].processing_time) - 1);
    for (const std::size_t at : list.rounded_down)
        jobs[at].due_date = from_nanos(nanos(jobs[at].due_date) + 1);
    const Instance lenient(std::move(jobs), instance.machines(), instance.machine_ready());
    Options options;
    options.threads = 1;
    options.initial = retimed(lenient, result.schedule);
    options.genetic.generations = kGenerations;
    if (lenient.jobs().size() > kMostJobsForSearch) options.time_limit = 0;
    const Result better = solve(lenient, options);
    if (better.objective >= result.objective) return std::nullopt;
    const Schedule strict = retimed(instance, better.schedule);
    for (std::size_t at = 0; at < strict.size(); ++at) {
        if (strict[at].tardy && !better.schedule[at].tardy) return strict[at].job;
    }
    return std::nullopt;
}

}  // namespace

std::optional<std::string> rounding_warning(const Instance& instance, const JobList& list,
                                            const Result& result) {
    if (result.tardy_jobs == 0 || (list.rounded_up.empty() && list.rounded_down.empty())) return std::nullopt;
    std::optional<std::size_t> job;
    try {
        job = tardy_by_rounding(instance, list, result);
    } catch (const InputError&) {
        return std::nullopt;  // Nine places on numbers this large are past the limits, and far below their
                              // noise.
    }
    if (!job) return std::nullopt;
    return fmt::format(
        "rounding to nine decimal places decided that a job is tardy: {} could end on its due date with the "
        "numbers "
        "as written. Use a unit in which they are whole, such as minutes for thirds of an hour",
        quote(instance.jobs()[*job].id));
}

}  // namespace dfga::cli

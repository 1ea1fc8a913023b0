#include "programs/planner/rounding.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "model/alternatives.hpp"
#include "model/exact.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"
#include "model/timetable.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// A long list's search would take as long again, so it gets its constructions alone.
constexpr std::size_t kMostJobsForSearch = 500;
constexpr std::int64_t kGenerations = 4;

/// The same order on each machine, with each job as early as the instance allows.
Schedule retimed(const Instance& instance, Schedule schedule) {
    return timetable(instance, sequences_of(std::move(schedule), 0));
}

/// In a long list where rounding matters, some job ends within its reach of its due date.
bool has_near_tie(const Instance& instance, const Schedule& schedule) {
    return std::any_of(schedule.begin(), schedule.end(), [&](const ScheduledJob& entry) {
        const Int128 late =
            nanos(entry.end) - nanos(terms_for(instance.jobs()[entry.job], entry.machine).due_date);
        return std::max(late, -late) <= std::ssize(schedule);
    });
}

std::optional<std::size_t> tardy_by_rounding(const Instance& instance, const JobList& list,
                                             const Result& result) {
    if (instance.jobs().size() > kMostJobsForSearch && !has_near_tie(instance, result.schedule))
        return std::nullopt;
    std::vector<Job> jobs = instance.jobs();
    const auto shift = [](Decimal& time, int by) {
        if (time != kNoDueDate && (time != 0 || by > 0)) time = from_nanos(nanos(time) + by);
    };
    for (const std::size_t at : list.rounded_up) {
        shift(jobs[at].processing_time, -1);
        for (Alternative& way : jobs[at].alternatives) shift(way.processing_time, -1);
    }
    for (const std::size_t at : list.rounded_down) {
        shift(jobs[at].due_date, 1);
        for (Alternative& way : jobs[at].alternatives) shift(way.due_date, 1);
    }
    const Instance lenient = MachineDetails(MachineDetails::of(instance))
                                 .instance(std::move(jobs), instance.machines(), instance.machine_ready());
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
    if (result.tardy_jobs == 0 || has_side_constraints(instance) ||
        (list.rounded_up.empty() && list.rounded_down.empty()))
        return std::nullopt;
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
        "numbers as written. Use a unit in which they are whole, such as minutes for thirds of an hour",
        quote(instance.jobs()[*job].id));
}

}  // namespace dfga

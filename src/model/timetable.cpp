#include "model/timetable.hpp"

#include <tuple>

#include "model/alternatives.hpp"
#include "model/machine_details.hpp"
#include "support/huge_pages.hpp"

namespace dfga {
namespace {

bool runs_earlier(const ScheduledJob& a, const ScheduledJob& b) {
    return std::tie(a.machine, a.start, a.end) < std::tie(b.machine, b.start, b.end);
}

}  // namespace

Schedule timetable(const Instance& instance, const Sequences& sequences) {
    Schedule schedule;
    reserve_large(schedule, instance.jobs().size());
    for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
        const auto number = static_cast<std::int64_t>(machine + 1);
        const std::vector<JobId>& jobs = sequences[machine];
        const auto job_at = [&](std::size_t place) -> const Job& { return instance.jobs()[jobs[place]]; };
        const MachineClock clock = MachineDetails::of(instance).clock(machine);
        const Decimal ready = ready_time(instance, machine);
        Int128 now = clock.at(ready);
        for (std::size_t place = 0; place < jobs.size(); ++place) {
            prefetch_terms(place, jobs.size(), job_at);
            const Terms terms = terms_for(job_at(place), number);
            const Int128 start = std::max(now, clock.at(terms.release_date));
            now = start + MachineClock::length_of(terms.processing_time);
            // A job that takes no time does not wait for a pause to end.
            const Decimal end =
                now == start ? std::max({clock.ends_at(now), terms.release_date, ready}) : clock.ends_at(now);
            schedule.push_back({jobs[place], number, now == start ? end : clock.begins_at(start), end,
                                end > terms.due_date});
        }
    }
    if (!std::is_sorted(schedule.begin(), schedule.end(), runs_earlier))
        std::stable_sort(schedule.begin(), schedule.end(), runs_earlier);
    return schedule;
}

Sequences sequences_of(Schedule schedule, std::size_t machines) {
    std::stable_sort(schedule.begin(), schedule.end(), runs_earlier);
    Sequences sequences(machines);
    for (const ScheduledJob& entry : schedule) {
        const auto machine = static_cast<std::size_t>(entry.machine);
        sequences.resize(std::max(sequences.size(), machine));
        sequences[machine - 1].push_back(static_cast<JobId>(entry.job));
    }
    return sequences;
}

}  // namespace dfga

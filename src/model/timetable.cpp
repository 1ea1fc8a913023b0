#include "model/timetable.hpp"

#include <tuple>

#include "model/alternatives.hpp"
#include "model/machine_clock.hpp"

namespace dfga {
namespace {

bool runs_earlier(const ScheduledJob& a, const ScheduledJob& b) {
    return std::tie(a.machine, a.start, a.end) < std::tie(b.machine, b.start, b.end);
}

}  // namespace

Schedule timetable(const Instance& instance, const Sequences& sequences) {
    Schedule schedule;
    schedule.reserve(instance.jobs().size());
    for (std::int64_t number = 1; number <= std::ssize(sequences); ++number) {
        const Machine machine = instance.machine(number);
        const MachineClock clock(machine);
        Int128 now = clock.at(machine.ready);
        for (const JobId job : sequences[static_cast<std::size_t>(number - 1)]) {
            const Terms terms = terms_on(instance.jobs()[job], number).value();
            const Int128 start = std::max(now, clock.at(terms.release_date));
            now = start + MachineClock::length_of(terms.processing_time);
            // A job that takes no time does not wait for a pause to end.
            const Decimal end = std::max({clock.ends_at(now), terms.release_date, machine.ready});
            schedule.push_back(
                {job, number, now == start ? end : clock.begins_at(start), end, end > terms.due_date});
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

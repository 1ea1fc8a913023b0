#include "model/timetable.hpp"

#include <tuple>

#include "model/alternatives.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"
#include "support/huge_pages.hpp"

namespace dfga {
namespace {

bool runs_earlier(const ScheduledJob& a, const ScheduledJob& b) {
    return std::tie(a.machine, a.start, a.end) < std::tie(b.machine, b.start, b.end);
}

}  // namespace

MachineTimetable::MachineTimetable(const Instance& instance, std::size_t machine)
    : instance_(instance),
      machine_(machine),
      setups_(SetupTable::of(instance)),
      clock_(MachineDetails::of(instance).clock(machine)),
      free_(ready_time(instance, machine)),
      now_(clock_.at(free_)),
      family_(setups_ != nullptr ? setups_->first_family(machine) : 0) {}

ScheduledJob MachineTimetable::run(std::size_t job, bool waits_for_release) {
    const Job& given = instance_.jobs()[job];
    const auto number = static_cast<std::int64_t>(machine_ + 1);
    Terms terms = terms_for(given, number);
    if (!waits_for_release) terms.not_before = 0;
    Decimal setup;
    if (setups_ != nullptr) {
        if (!is_running(given)) setup = setups_->before(machine_, family_, job);
        family_ = setups_->family(job);
        now_ += clock_.during(setup);
    }
    const Int128 start = std::max(now_, clock_.at(terms.not_before));
    now_ = start + MachineClock::length_of(terms.processing_time);
    // A job that takes no time does not wait for a pause to end.
    const Decimal end =
        now_ == start ? std::max({clock_.ends_at(now_), terms.not_before, free_}) : clock_.ends_at(now_);
    // Nor may it pass the job before it, where the order decides the set-ups.
    if (setups_ != nullptr) free_ = end;
    return {job, number, now_ == start ? end : clock_.begins_at(start), end, end > terms.due_date, setup};
}

Decimal MachineTimetable::free_by() const {
    constexpr int kPlaces = 3;
    const Decimal end = clock_.ends_at(now_);
    if (clock_.at(end) == now_) return end;
    return from_nanos(floor_units(from_nanos(nanos(end) - 1), kPlaces) *
                      kPowersOfTen[Decimal::kMaxPlaces - kPlaces]);
}

std::map<std::size_t, std::size_t> running_jobs(const Instance& instance) {
    std::map<std::size_t, std::size_t> running;
    for (std::size_t job = 0; instance.has_hard_limits() && job < instance.jobs().size(); ++job) {
        if (is_running(instance.jobs()[job]))
            running[only_machine_of(instance.jobs()[job], instance.machines()).value_or(0)] = job;
    }
    return running;
}

Schedule timetable(const Instance& instance, const Sequences& sequences) {
    Schedule schedule;
    reserve_large(schedule, instance.jobs().size());
    const std::map<std::size_t, std::size_t> running = running_jobs(instance);
    for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
        const std::vector<JobId>& jobs = sequences[machine];
        const auto job_at = [&](std::size_t place) -> const Job& { return instance.jobs()[jobs[place]]; };
        MachineTimetable times(instance, machine);
        if (const auto first = running.find(machine); first != running.end())
            schedule.push_back(times.run(first->second));
        for (std::size_t place = 0; place < jobs.size(); ++place) {
            prefetch_terms(place, jobs.size(), job_at);
            schedule.push_back(times.run(jobs[place]));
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

// Leaving out set-ups, and making hard jobs heavy rather than compulsory, loses no schedule. The rest of the
// search then applies as it is, and where set-ups and deadlines matter little it solves the problem.
#include <algorithm>

#include "dfga/error.hpp"
#include "methods/hybrid/simpler_problems.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"
#include "model/machine_times.hpp"
#include "model/side_constraints.hpp"
#include "model/timetable.hpp"

namespace dfga {
namespace {

/// `by_deadline` marks the jobs whose deadline takes the place of their due date.
SimplerProblem on_identical_clocks(const Problem& whole, const std::vector<bool>& by_deadline) {
    Problem plain = whole;
    plain.side = nullptr;
    const std::vector<Time> setups = whole.side->least_setups();
    for (JobId job = 0; job < whole.size(); ++job) {
        plain.processing[job] += setups[job];
        if (whole.has_releases()) plain.release[job] = std::max<Time>(whole.release[job] - setups[job], 0);
        if (by_deadline[job]) plain.due[job] = whole.side->deadline(0, job);
    }
    plain.forget_zero_releases();
    return {std::move(plain), true};
}

/// The problem without side constraints, where machines differ. A fixed start becomes a due date at its
/// latest end.
SimplerProblem on_own_clocks(const Problem& whole, const std::vector<bool>& by_deadline) {
    const Instance& instance = whole.side->instance();
    const MachineTimes& times = *whole.times;
    std::vector<Job> jobs = instance.jobs();
    std::vector<Decimal> ready = instance.machine_ready();
    const MachineDetails& details = MachineDetails::of(instance);
    for (std::size_t machine = 0; machine < whole.side->pinned().size(); ++machine) {
        MachineTimetable pinned(instance, machine);
        for (const JobId job : whole.side->pinned()[machine]) {
            pinned.run(job);
            jobs[job].alternatives.clear();
        }
        ready.resize(whole.machines);
        ready[machine] = std::max(ready[machine], pinned.free_by());
    }
    for (JobId number = 0; number < jobs.size(); ++number) {
        Job& job = jobs[number];
        const auto limit = [&](const Terms& terms) {
            const std::optional<Decimal> start = rules_of(job).fixed_start;
            Decimal last = start.value_or(0);
            for (std::size_t type = 0; start && type < times.types(); ++type) {
                const std::size_t machine = times.machines_of(type).front();
                const MachineClock clock = details.clock(machine);
                if (whole.can_make(machine, number))
                    last = std::max(last, clock.ends_at(clock.at(*start) +
                                                        MachineClock::length_of(terms.processing_time)));
            }
            return std::min(start ? last : kNoDueDate, deadline_of(job, terms.due_date).value_or(kNoDueDate));
        };
        for (std::size_t way = 0; way < count_alternatives(job); ++way) {
            const Terms terms = terms_of(job, way);
            const Decimal due = by_deadline[number] ? limit(terms) : terms.due_date;
            if (job.alternatives.empty()) {
                std::tie(job.due_date, job.release_date) = std::pair(due, terms.not_before);
            } else {
                job.alternatives[way] = {job.alternatives[way].machines, terms.processing_time, due,
                                         terms.not_before};
            }
        }
        job.rules = nullptr;
    }
    const auto own = std::make_shared<const Instance>(
        MachineDetails(details).instance(std::move(jobs), instance.machines(), std::move(ready)));
    return {to_problem(*own, scale_of(*own)), true, own};
}

/// Whether it is known that the job is tardy wherever it runs.
bool is_overdue(const Problem& whole, JobId job) {
    constexpr std::size_t kMostLooks = 64;
    bool fits = false;
    const auto look = [&](std::size_t machine, const Terms& /*terms*/) {
        fits = fits || whole.on(machine, job).end_after(0) <= whole.on(machine, job).due;
    };
    if (!whole.times) return whole.end_after(0, job) > whole.due[job];
    return whole.times->for_machines_of(job, kMostLooks, look) && !fits;
}

}  // namespace

std::vector<SimplerProblem> without_side_constraints(const Problem& whole) {
    const SideConstraints& side = *whole.side;
    const auto relaxed = [&](const std::vector<bool>& by_deadline) {
        return whole.times ? on_own_clocks(whole, by_deadline) : on_identical_clocks(whole, by_deadline);
    };
    // Any weight up to the breach gives a bound. This one is seldom worth losing, and upsets the search less.
    const auto heaviest = static_cast<double>(std::max<Weight>(*std::ranges::max_element(whole.weight), 1));
    const double mean_length = std::max(whole.mean_processing(), 1.0);
    const auto heavy = [&](JobId job) {
        const double weight = heaviest * (3 + 2 * static_cast<double>(whole.processing[job]) / mean_length);
        return weight < static_cast<double>(side.breach()) ? static_cast<Weight>(weight) : side.breach();
    };
    std::vector<bool> hard(whole.size());
    std::vector<bool> made_heavy(whole.size());
    std::vector<Weight> weights = whole.weight;
    Weight offset = 0;
    for (JobId job = 0; job < whole.size(); ++job) {
        hard[job] = side.hard(job) && !side.pinned(job);
        const bool tardy = side.pinned(job) || (hard[job] && is_overdue(whole, job));
        made_heavy[job] = hard[job] && (tardy || side.firm(job) || weights[job] == 0 ||
                                        rules_of(side.instance().jobs()[job]).fixed_start);
        if (tardy) offset += std::exchange(weights[job], 0);
        if (side.pinned(job)) offset += side.hard(job) ? side.breach() : 0;
        if (made_heavy[job]) weights[job] = heavy(job);
    }
    std::vector<SimplerProblem> all;
    try {
        all.push_back(relaxed(made_heavy));
        all.back().problem.weight = std::move(weights);
        all.back().offset = offset;
        if (std::ranges::count(hard, true) == 0) return all;
        all.push_back(relaxed(hard));
        all.back().problem.weight.assign(hard.begin(), hard.end());
        all.back().factor = side.breach();
    } catch (const InputError&) {
        // With times past the limits, the problem's own search must do.
    }
    return all;
}

}  // namespace dfga

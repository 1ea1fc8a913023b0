#include "model/problem.hpp"

#include <cassert>
#include <iterator>
#include <numeric>

#include "model/capacity.hpp"
#include "model/cursor.hpp"
#include "model/machine_times.hpp"
#include "model/modes.hpp"
#include "support/huge_pages.hpp"

namespace dfga {

std::size_t Problem::job_count() const {
    return modes ? modes->jobs() : size();
}

Mode Problem::mode(ModeId id) const {
    return {id,      job_of(id), static_cast<std::uint32_t>(type_of(id)), release_of(id), processing[id],
            due[id], weight[id]};
}

JobId Problem::job_of(ModeId mode) const {
    return modes ? modes->job[mode] : mode;
}

std::size_t Problem::type_of(ModeId mode) const {
    return modes ? modes->type[mode] : 0;
}

JobId Problem::on_type(ModeId mode, std::uint32_t type) const {
    return modes ? modes->on_type(mode, type) : mode;
}

std::vector<MachineType> Problem::types() const {
    return modes ? modes->types : std::vector<MachineType>{{0, static_cast<JobId>(size()), 0, machines}};
}

std::vector<std::size_t> Problem::machines_by_type() const {
    std::vector<std::size_t> counts;
    std::ranges::transform(types(), std::back_inserter(counts),
                           [](const MachineType& type) { return type.machines; });
    return counts;
}

bool Problem::can_make(std::size_t machine, JobId job) const {
    return (!times || times->can_make(machine, job)) && !(side && side->pinned(job));
}

std::size_t Problem::some_machine_for(JobId job) const {
    std::size_t machine = 0;
    if (times)
        times->for_machines_of(job, 1, [&](std::size_t able, const Terms& /*terms*/) { machine = able; });
    return machine;
}

std::size_t Problem::machines_to_plan() const {
    return ready.empty() && !times && (!side || side->machines_alike()) ? std::min(machines, size())
                                                                        : machines;
}

Weight Problem::cost_without(JobId job) const {
    return weight[job] + (side && side->hard(job) ? side->breach() : 0);
}

Timing Problem::timing_by_type(std::size_t machine, JobId job) const {
    return times->on(machine, job);
}

Int128 Problem::capacity_until(Time time) const {
    return capacity->until(time);
}

Weight Problem::total_weight() const {
    return modes ? modes->total_weight : std::accumulate(weight.begin(), weight.end(), Weight{0});
}

bool Problem::unit_weights() const {
    return std::all_of(weight.begin(), weight.end(), [](Weight each) { return each == 1; });
}

bool Problem::is_presolved() const {
    for (ModeId mode = 0; mode < size(); ++mode) {
        if (weight[mode] <= 0 || release_of(mode) < 0 || end_after(0, mode) > due[mode] ||
            (processing[mode] == 0 && !has_releases()))
            return false;
        if (mode > 0 && type_of(mode - 1) == type_of(mode) && due[mode - 1] > due[mode]) return false;
    }
    return true;
}

bool Problem::is_solution(const Sequences& sequences) const {
    if (side) return !has_job_twice(sequences);
    const std::vector<MachineType> all = types();
    for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
        for (const ModeId mode : sequences[machine]) {
            if (machine - all[type_of(mode)].first_machine >= all[type_of(mode)].machines) return false;
        }
        if (!has_releases() && !std::ranges::is_sorted(sequences[machine])) return false;
    }
    return !has_job_twice(sequences) && without_late_jobs(sequences) == sequences;
}

std::span<const JobId> Problem::modes_of(JobId job) const {
    return modes->of(job);
}

JobId Problem::shortest_mode(JobId job) const {
    return modes ? modes->shortest[job] : job;
}

double Problem::mean_processing() const {
    Int128 sum = modes ? 0 : std::accumulate(processing.begin(), processing.end(), Int128{0});
    for (JobId job = 0; modes && job < modes->jobs(); ++job) sum += processing[shortest_mode(job)];
    return static_cast<double>(sum) / static_cast<double>(job_count());
}

double Problem::running_length() const {
    double squares = 0;
    for (JobId job = 0; job < job_count(); ++job) {
        const auto length = static_cast<double>(processing[shortest_mode(job)]);
        squares += length * length;
    }
    return squares > 0 ? squares / (mean_processing() * static_cast<double>(job_count())) : 1;
}

Weight Problem::tardy_weight(const Sequences& sequences) const {
    Weight tardy = total_weight() + (side ? static_cast<Weight>(side->hard_jobs()) * side->breach() : 0);
    for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
        Cursor cursor(*this, machine);
        for (const JobId job : sequences[machine]) tardy -= cost_without(job) - cursor.run(job).cost;
    }
    return tardy;
}

Weight Problem::unplaced_weight(const Sequences& sequences) const {
    Weight unplaced = total_weight();
    for (const auto& sequence : sequences) {
        for (const JobId job : sequence) unplaced -= weight[job];
    }
    return unplaced;
}

std::vector<bool> Problem::placed_in(const Sequences& sequences) const {
    std::vector<bool> placed(size());
    for (JobId job = 0; side && job < size(); ++job) placed[job] = side->pinned(job);
    for (const auto& sequence : sequences) {
        for (const JobId job : sequence) {
            if (!modes) placed[job] = true;
            for (const ModeId mode : modes ? modes->siblings(job) : std::span<const JobId>())
                placed[mode] = true;
        }
    }
    return placed;
}

bool Problem::has_job_twice(const Sequences& sequences) const {
    std::vector<bool> seen(job_count());
    for (const auto& sequence : sequences) {
        for (const ModeId mode : sequence) {
            if (seen[job_of(mode)]) return true;
            seen[job_of(mode)] = true;
        }
    }
    return false;
}

Sequences Problem::without_late_jobs(Sequences sequences) const {
    for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
        std::vector<JobId>& jobs = sequences[machine];
        if (times || side) std::erase_if(jobs, [&](JobId job) { return !can_make(machine, job); });
        Cursor cursor(*this, machine);
        std::size_t kept = 0;
        for (std::size_t place = 0; place < jobs.size(); ++place) {
            const Cursor::Step step = cursor.peek(jobs[place]);
            Cursor after = cursor;
            after.take(jobs[place], step);
            const auto is_of_use = [&] {
                return (side->hard(jobs[place]) && !step.broken) ||
                       (place + 1 < jobs.size() &&
                        after.peek(jobs[place + 1]).end < cursor.peek(jobs[place + 1]).end);
            };
            if (!step.on_time() && !(side && is_of_use())) continue;
            cursor = after;
            jobs[kept++] = jobs[place];
        }
        jobs.resize(kept);
    }
    return sequences;
}

Problem Problem::part(std::span<const JobId> jobs, std::size_t most_machines) const {
    Problem result;
    result.machines = std::clamp<std::size_t>(jobs.size(), 1, most_machines);
    for (const auto values :
         {&Problem::processing, &Problem::due, &Problem::weight, &Problem::release, &Problem::deadline}) {
        if ((this->*values).empty()) continue;
        reserve_large(result.*values, jobs.size());
        for (const JobId job : jobs) (result.*values).push_back((this->*values)[job]);
    }
    return result;
}

Problem Problem::part(const MachineType& type) const {
    std::vector<JobId> own(type.size());
    std::iota(own.begin(), own.end(), type.first_mode);
    return part(own, type.machines);
}

void Problem::forget_zero_releases() {
    if (std::count(release.begin(), release.end(), 0) == std::ssize(release)) release = {};
}

}  // namespace dfga

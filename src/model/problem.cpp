#include "model/problem.hpp"

#include <cassert>
#include <numeric>

#include "model/capacity.hpp"
#include "model/machine_times.hpp"
#include "model/modes.hpp"
#include "support/huge_pages.hpp"

namespace dfga {

std::size_t Problem::job_count() const {
    return modes ? modes->jobs() : size();
}

JobId Problem::job_of(JobId mode) const {
    return modes ? modes->job[mode] : mode;
}

std::size_t Problem::type_of(JobId mode) const {
    return modes ? modes->type[mode] : 0;
}

JobId Problem::on_type(JobId mode, std::uint32_t type) const {
    return !modes || modes->type[mode] == type ? mode : modes->sibling_on(mode, type);
}

std::vector<MachineType> Problem::types() const {
    return modes ? modes->types : std::vector<MachineType>{{0, static_cast<JobId>(size()), 0, machines}};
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

std::span<const JobId> Problem::modes_of(JobId job) const {
    return modes->of(job);
}

JobId Problem::shortest_mode(JobId job) const {
    JobId shortest = kNoJob;
    for_modes_of(job, [&](JobId mode) {
        if (shortest == kNoJob || processing[mode] < processing[shortest]) shortest = mode;
    });
    return shortest;
}

double Problem::mean_processing() const {
    Int128 sum = modes ? 0 : std::accumulate(processing.begin(), processing.end(), Int128{0});
    for (JobId job = 0; modes && job < modes->jobs(); ++job) sum += processing[shortest_mode(job)];
    return static_cast<double>(sum) / static_cast<double>(job_count());
}

Weight Problem::tardy_weight(const Sequences& sequences) const {
    Weight tardy = total_weight();
    for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
        Time clock = ready_of(machine);
        for (const JobId job : sequences[machine]) {
            const Timing timing = on(machine, job);
            assert(timing.eligible());
            clock = timing.end_after(clock);
            if (clock <= timing.due) tardy -= weight[job];
        }
    }
    return tardy;
}

std::vector<bool> Problem::placed_in(const Sequences& sequences) const {
    std::vector<bool> placed(size());
    for (const auto& sequence : sequences) {
        for (const JobId job : sequence) {
            if (!modes) placed[job] = true;
            for (const JobId mode : modes ? modes->siblings(job) : std::span<const JobId>())
                placed[mode] = true;
        }
    }
    return placed;
}

bool Problem::has_job_twice(const Sequences& sequences) const {
    std::vector<bool> seen(job_count());
    for (const auto& sequence : sequences) {
        for (const JobId mode : sequence) {
            if (seen[job_of(mode)]) return true;
            seen[job_of(mode)] = true;
        }
    }
    return false;
}

Sequences Problem::without_late_jobs(Sequences sequences) const {
    for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
        Time clock = ready_of(machine);
        std::erase_if(sequences[machine], [&](JobId job) {
            const Timing timing = on(machine, job);
            const bool late = !timing.eligible() || timing.end_after(clock) > timing.due;
            if (!late) clock = timing.end_after(clock);
            return late;
        });
    }
    return sequences;
}

Problem Problem::part(std::span<const JobId> jobs, std::size_t most_machines) const {
    Problem result;
    result.machines = std::clamp<std::size_t>(jobs.size(), 1, most_machines);
    for (const auto values : {&Problem::processing, &Problem::due, &Problem::weight, &Problem::release}) {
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

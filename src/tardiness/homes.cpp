#include "tardiness/homes.hpp"
#include "model/machine_times.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <tuple>

namespace dfga {
namespace {

/// In jobs looked at. The search finds room for those that are left.
constexpr std::size_t kMostWork = 20'000'000;

/// At the last place that suits, so that few jobs move.
bool insert_on_time(const Problem& problem, std::vector<JobId>& sequence, std::size_t machine, JobId job) {
    if (!problem.can_make(machine, job)) return false;
    const Timing own = problem.on(machine, job);
    std::vector<Time> ends = {problem.ready_of(machine)};
    for (const JobId other : sequence) ends.push_back(problem.on(machine, other).end_after(ends.back()));
    Time limit = std::numeric_limits<Time>::max();
    for (std::size_t place = sequence.size();; --place) {
        if (own.end_after(ends[place]) <= std::min(limit, own.due)) {
            sequence.insert(sequence.begin() + static_cast<std::ptrdiff_t>(place), job);
            return true;
        }
        if (place == 0) return false;
        const Timing before = problem.on(machine, sequence[place - 1]);
        limit = std::min(limit, before.due) - before.length;
    }
}

/// Equal for machines that are interchangeable.
using Likeness = std::pair<std::uint32_t, Time>;

Likeness likeness_of(const Problem& problem, std::size_t machine) {
    return {problem.times ? problem.times->type_of(machine) : 0, problem.ready_of(machine)};
}

}  // namespace

std::vector<std::uint32_t> homes_in(const Sequences& earlier, std::size_t jobs) {
    std::vector<std::uint32_t> homes(jobs, kNoMachine);
    for (std::uint32_t machine = 0; machine < earlier.size(); ++machine) {
        for (const JobId job : earlier[machine]) homes[job] = machine;
    }
    return homes;
}

Sequences renumbered(const Problem& problem, Sequences schedule, const std::vector<std::uint32_t>& homes) {
    std::vector<std::tuple<std::int64_t, std::size_t, std::size_t>> overlaps;
    for (std::size_t machine = 0; machine < schedule.size(); ++machine) {
        std::map<std::size_t, std::int64_t> from;
        for (const JobId job : schedule[machine]) {
            if (homes[job] != kNoMachine && likeness_of(problem, homes[job]) == likeness_of(problem, machine))
                ++from[homes[job]];
        }
        for (const auto& [home, count] : from) overlaps.emplace_back(-count, machine, home);
    }
    std::sort(overlaps.begin(), overlaps.end());
    Sequences dealt(schedule.size());
    for (const auto& [count, machine, home] : overlaps) {
        if (dealt[home].empty()) std::swap(dealt[home], schedule[machine]);
    }
    std::multimap<Likeness, std::size_t> empty;
    for (std::size_t machine = 0; machine < dealt.size(); ++machine) {
        if (dealt[machine].empty()) empty.emplace(likeness_of(problem, machine), machine);
    }
    for (std::size_t machine = 0; machine < schedule.size(); ++machine) {
        if (!schedule[machine].empty())
            dealt[empty.extract(empty.lower_bound(likeness_of(problem, machine))).mapped()] =
                std::move(schedule[machine]);
    }
    return dealt;
}

Sequences mended(const Problem& problem, const Sequences& earlier) {
    const std::vector<std::uint32_t> homes = homes_in(earlier, problem.size());
    Sequences schedule = problem.without_late_jobs(earlier);
    const std::vector<std::uint32_t> placed = homes_in(schedule, problem.size());
    std::vector<JobId> others;
    for (JobId job = 0; job < problem.size(); ++job) {
        if (placed[job] == kNoMachine) others.push_back(job);
    }
    std::stable_sort(others.begin(), others.end(), [&](JobId a, JobId b) {
        return std::pair(problem.weight[b], problem.due[a]) < std::pair(problem.weight[a], problem.due[b]);
    });
    std::size_t work = 0;
    std::size_t turn = 0;
    std::erase_if(others, [&](JobId job) {
        const std::size_t first = homes[job] == kNoMachine ? turn++ : homes[job];
        for (std::size_t tried = 0; tried < schedule.size() && work < kMostWork; ++tried) {
            const std::size_t machine = (first + tried) % schedule.size();
            work += schedule[machine].size() + 10;
            if (insert_on_time(problem, schedule[machine], machine, job)) return true;
        }
        return false;
    });
    for (const JobId job : others) {
        std::size_t machine = homes[job] == kNoMachine ? turn++ % schedule.size() : homes[job];
        if (!problem.can_make(machine, job))
            problem.times->for_machines_of(job, 1, [&](std::size_t able, const Terms&) { machine = able; });
        schedule[machine].push_back(job);
    }
    return schedule;
}

}  // namespace dfga

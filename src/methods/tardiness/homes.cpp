#include "methods/tardiness/homes.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "model/machine_times.hpp"
#include "model/side_constraints.hpp"

namespace dfga {
namespace {

/// Equal for machines that are interchangeable.
using Likeness = std::tuple<std::uint32_t, Time, FamilyId, std::pair<std::uint32_t, Time>>;

Likeness likeness_of(const Problem& problem, std::size_t machine) {
    const SideConstraints* const side = problem.side.get();
    return {problem.times ? problem.times->type_of(machine) : 0, problem.ready_of(machine),
            side != nullptr ? side->first_family(machine) : 0,
            side != nullptr ? side->setups_of(machine) : std::pair<std::uint32_t, Time>()};
}

}  // namespace

std::vector<Home> homes_in(const Sequences& earlier, std::size_t jobs) {
    std::vector<Home> homes(jobs);
    for (std::uint32_t machine = 0; machine < earlier.size(); ++machine) {
        for (std::uint32_t place = 0; const JobId job : earlier[machine]) homes[job] = {machine, place++};
    }
    return homes;
}

Sequences renumbered(const Problem& problem, Sequences schedule, const std::vector<Home>& homes) {
    std::vector<std::tuple<std::int64_t, std::size_t, std::size_t>> overlaps;
    for (std::size_t machine = 0; machine < schedule.size(); ++machine) {
        std::map<std::size_t, std::int64_t> from;
        for (const JobId job : schedule[machine]) {
            const MachineId home = homes[job].machine;
            if (home != kNoMachine && likeness_of(problem, home) == likeness_of(problem, machine))
                ++from[home];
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

}  // namespace dfga

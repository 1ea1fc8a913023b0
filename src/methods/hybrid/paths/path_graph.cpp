#include "methods/hybrid/paths/path_graph.hpp"

#include <map>
#include <tuple>

#include "methods/hybrid/tuning.hpp"
#include "model/machine_times.hpp"

namespace dfga {

using namespace tuning::paths;

std::optional<PathGraph> PathGraph::of(const Problem& problem) {
    const SideConstraints& side = *problem.side;
    if (problem.size() > kMostPathJobs || problem.machines > kMostPathMachines) return std::nullopt;
    PathGraph graph;
    std::map<std::pair<FamilyId, Time>, std::uint32_t> kinds;
    for (JobId job = 0; job < problem.size(); ++job) {
        const auto [known, is_new] =
            kinds.try_emplace({side.family(job), side.unlisted_setup(job)}, kinds.size());
        graph.kind_of_.push_back(known->second);
        if (is_new) graph.example_.push_back(job);
    }
    std::map<std::pair<std::uint32_t, std::pair<std::uint32_t, Time>>, std::size_t> classes;
    for (std::size_t machine = 0; machine < problem.machines; ++machine) {
        const auto [known, is_new] = classes.try_emplace(
            {problem.times ? problem.times->type_of(machine) : 0, side.setups_of(machine)}, classes.size());
        graph.class_of_.push_back(known->second);
        if (is_new) graph.classes_.push_back({machine});
    }
    if (classes.size() * (kinds.size() * kinds.size() * kinds.size() + 1000 * problem.size()) >
        kMostWorkForDetours)
        return std::nullopt;
    for (MachineClass& own : graph.classes_) {
        graph.add_modes(problem, own);
        graph.add_shortest_ways(side, own);
    }
    for (std::size_t machine = 0; machine < problem.machines; ++machine) graph.add_first_ways(side, machine);
    return graph;
}

void PathGraph::add_modes(const Problem& problem, MachineClass& own) const {
    const SideConstraints& side = *problem.side;
    own.least_length.assign(kinds(), kNoDeadline);
    for (JobId job = 0; job < problem.size(); ++job) {
        if (!problem.can_make(own.machine, job)) continue;
        const Timing timing = problem.on(own.machine, job);
        Time& least = own.least_length[kind_of(job)];
        least = std::min(least, timing.length);
        const auto add = [&](Time limit, Weight cost) {
            if (timing.end_after(0) <= limit && cost < problem.cost_without(job))
                own.modes.push_back({job, kind_of(job), timing.length, timing.release, limit, cost});
        };
        const Time deadline = side.deadline(own.machine, job);
        const bool two_modes = side.hard(job) && deadline > timing.due;
        if (!two_modes || problem.weight[job] > 0) add(std::min(timing.due, deadline), 0);
        if (two_modes) add(deadline, problem.weight[job]);
    }
    std::ranges::sort(own.modes, {}, [](const Mode& mode) {
        return std::tuple(mode.kind, mode.limit, mode.release, mode.job);
    });
    for (std::uint32_t kind = 0; kind <= kinds(); ++kind)
        own.first_mode.push_back(static_cast<std::uint32_t>(
            std::ranges::lower_bound(own.modes, kind, {}, &Mode::kind) - own.modes.begin()));
}

// Floyd and Warshall, where passing through a kind takes its shortest job.
void PathGraph::add_shortest_ways(const SideConstraints& side, MachineClass& own) const {
    const std::size_t count = kinds();
    for (const JobId from : example_) {
        for (const JobId to : example_)
            own.shortest.push_back(side.setup(own.machine, side.family(from), to));
    }
    const std::vector<Time> direct = own.shortest;
    for (std::size_t via = 0; via < count; ++via) {
        for (std::size_t from = 0; from < count && own.least_length[via] < kNoDeadline; ++from) {
            const Time there = own.shortest[from * count + via] + own.least_length[via];
            for (std::size_t to = 0; to < count; ++to)
                own.shortest[from * count + to] =
                    std::min(own.shortest[from * count + to], there + own.shortest[via * count + to]);
        }
    }
    for (std::size_t from = 0; from < count; ++from) {
        for (std::size_t to = 0; to < count && own.least_length[from] < kNoDeadline; ++to) {
            // No job follows itself.
            const bool can_follow =
                own.least_length[to] < kNoDeadline && (from != to || std::ranges::count(kind_of_, to) > 1);
            own.has_detours = own.has_detours ||
                              (own.shortest[from * count + to] < direct[from * count + to] && can_follow);
        }
    }
}

void PathGraph::add_first_ways(const SideConstraints& side, std::size_t machine) {
    MachineClass& own = classes_[class_of(machine)];
    const auto direct = [&](std::size_t kind) {
        return side.setup(machine, side.first_family(machine), example_[kind]);
    };
    for (std::size_t to = 0; to < kinds(); ++to) {
        Time least = direct(to);
        for (std::size_t via = 0; via < kinds(); ++via) {
            if (own.least_length[via] < kNoDeadline)
                least =
                    std::min(least, direct(via) + own.least_length[via] + own.shortest[via * kinds() + to]);
        }
        own.has_detours = own.has_detours || (least < direct(to) && own.least_length[to] < kNoDeadline);
        first_ways_.push_back(least);
    }
}

std::span<const Time> PathGraph::setups_from(std::size_t machine, std::size_t kind) const {
    return kind == kinds() ? std::span(first_ways_).subspan(machine * kinds(), kinds())
                           : std::span(classes_[class_of(machine)].shortest).subspan(kind * kinds(), kinds());
}

}  // namespace dfga

#include "hybrid/local_search/construction.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <queue>
#include <set>
#include <tuple>
#include <utility>

#include "hybrid/bounds/time_indexed_lp.hpp"
#include "hybrid/local_search/dispatching.hpp"
#include "hybrid/local_search/mode_choices.hpp"
#include "hybrid/local_search/solution.hpp"

namespace dfga {
namespace {

/// The jobs accepted so far, the one with the least weight per tick on top.
class Ejectable {
public:
    explicit Ejectable(const Problem& problem) : problem_(problem) {}

    void push(JobId job) {
        heap_.emplace(
            static_cast<double>(problem_.processing[job]) / static_cast<double>(problem_.weight[job]), job);
    }
    JobId pop() {
        const JobId job = heap_.top().second;
        heap_.pop();
        return job;
    }

private:
    const Problem& problem_;
    std::priority_queue<std::pair<double, JobId>> heap_;
};

/// Machines by load.
class Loads {
public:
    explicit Loads(std::size_t machines) : load_(machines) {
        for (std::uint32_t machine = 0; machine < machines; ++machine)
            order_.emplace_hint(order_.end(), 0, machine);
    }

    [[nodiscard]] std::uint32_t fullest_within(Time limit) const {
        const auto above = order_.upper_bound({limit, kNoMachine});
        return above == order_.begin() ? kNoMachine : std::prev(above)->second;
    }

    [[nodiscard]] std::pair<Time, std::uint32_t> lightest() const { return *order_.begin(); }

    void add(std::uint32_t machine, Time work) {
        auto node = order_.extract({load_[machine], machine});
        node.value().first = load_[machine] += work;
        order_.insert(std::move(node));
    }

private:
    std::vector<Time> load_;
    std::set<std::pair<Time, std::uint32_t>> order_;
};

/// In this order, each job goes to the fullest machine that finishes it in time. If none does, the job with
/// the least weight per tick makes room. Putting a machine's jobs back in due-date order makes none late.
Sequences place_in_order(const Problem& problem, const std::vector<JobId>& order, const StopRule& stop) {
    Loads loads(problem.machines);
    Ejectable accepted(problem);
    std::vector<std::uint32_t> machine_of(problem.size(), kNoMachine);
    std::size_t seen = 0;
    for (const JobId job : order) {
        if (++seen % 8192 == 0 && stop.reached()) break;
        accepted.push(job);
        while (true) {
            if (const auto machine = loads.fullest_within(problem.due[job] - problem.processing[job]);
                machine != kNoMachine) {
                loads.add(machine_of[job] = machine, problem.processing[job]);
                break;
            }
            const JobId ejected = accepted.pop();
            if (ejected == job) break;
            loads.add(std::exchange(machine_of[ejected], kNoMachine), -problem.processing[ejected]);
        }
    }
    Sequences sequences(problem.machines);
    for (JobId job = 0; job < problem.size(); ++job) {
        if (machine_of[job] != kNoMachine) sequences[machine_of[job]].push_back(job);
    }
    return sequences;
}

/// A job is offered a machine if its weight is at least this multiple of its cost.
constexpr std::array<double, kPricedConstructions> kThresholds = {0.999, 0.97, 0.0, 0.99, 0.9, 0.8};
/// In mean weights.
constexpr double kAmpleProfit = 0.3;

/// With release dates: the same, and how many mean jobs' time a job of no profit waits behind one of ample
/// profit.
constexpr std::array<std::pair<double, double>, kPricedConstructions> kDispatchRules = {
    {{0.97, 2}, {0.9, 5}, {0.99, 0.5}, {0.95, 1}, {0.8, 10}, {0.5, 40}}};

Sequences dispatch_by_profit(const Problem& problem, const std::vector<double>& costs, std::size_t way,
                             const StopRule& stop) {
    const auto [threshold, delay] = kDispatchRules.at(way);
    const double ticks = delay * problem.mean_processing();
    const double ample = kAmpleProfit * problem.mean_weight();
    std::vector<double> keys(problem.size(), kNeverDispatched);
    for (JobId job = 0; job < problem.size(); ++job) {
        const auto weight = static_cast<double>(problem.weight[job]);
        if (weight >= threshold * costs[job])
            keys[job] = static_cast<double>(problem.latest_start(job)) -
                        ticks * std::min((weight - costs[job]) / ample, 1.0);
    }
    return dispatch(problem, keys, stop);
}

/// Chooses the jobs as if they had no release dates, and then runs those that still fit.
template <class Build>
Sequences built_without_releases(const Problem& problem, const StopRule& stop, Build build) {
    Problem relaxed = problem;
    relaxed.release = {};
    std::vector<double> keys(problem.size(), kNeverDispatched);
    for (const auto& sequence : build(relaxed)) {
        for (const JobId job : sequence) keys[job] = static_cast<double>(problem.due[job]);
    }
    return dispatch(problem, keys, stop);
}

/// Deferred acceptance: in each round every job that is on no machine applies to its next cheapest type, and
/// each type builds its schedule anew from its own jobs and those. `build` gets them, and their modes.
template <class Build>
Sequences by_deferred_acceptance(const Problem& problem, const std::vector<double>& costs,
                                 const StopRule& stop, Build build) {
    constexpr std::size_t kMostRounds = 8;
    const ModeChoices choices(problem, costs);
    const Modes& modes = *problem.modes;
    const bool relaxes = problem.has_releases() && has_wide_modes(problem) &&
                         std::count(problem.processing.begin(), problem.processing.end(), 0) == 0;
    Sequences sequences(problem.machines);
    std::vector<Weight> held(modes.types.size());
    std::vector<std::uint32_t> applications(modes.jobs());
    for (std::size_t round = 0; round < kMostRounds && (round == 0 || !stop.reached()); ++round) {
        std::vector<bool> placed(modes.jobs());
        for (const auto& sequence : sequences) {
            for (const JobId mode : sequence) placed[modes.job[mode]] = true;
        }
        std::vector<std::vector<JobId>> applicants(modes.types.size());
        for (JobId job = 0; job < modes.jobs(); ++job) {
            if (placed[job] || applications[job] == choices.ranked(job).size()) continue;
            const JobId mode = choices.ranked(job)[applications[job]++];
            applicants[modes.type[mode]].push_back(mode);
        }
        for (std::size_t type = 0; type < applicants.size(); ++type) {
            std::vector<JobId>& own = applicants[type];
            if (own.empty()) continue;
            const auto machines =
                std::span(sequences).subspan(modes.types[type].first_machine, modes.types[type].machines);
            for (const auto& sequence : machines) own.insert(own.end(), sequence.begin(), sequence.end());
            std::sort(own.begin(), own.end());
            const Problem part = problem.part(own, machines.size());
            const auto build_own = [&](const Problem& jobs) { return build(jobs, own); };
            Sequences built = relaxes ? built_without_releases(part, stop, build_own) : build_own(part);
            const Weight on_time = part.total_weight() - part.tardy_weight(built);
            if (on_time < held[type]) continue;
            held[type] = on_time;
            built.resize(machines.size());
            for (std::size_t at = 0; at < machines.size(); ++at) {
                for (JobId& job : machines[at] = std::move(built[at])) job = own[job];
            }
        }
    }
    return sequences;
}

Sequences levelled_by_type(const Problem& problem, Sequences on_time) {
    for (const MachineType& type : problem.modes->types) {
        if (type.machines == 1) continue;
        const auto machines = std::span(on_time).subspan(type.first_machine, type.machines);
        Sequences own(machines.begin(), machines.end());
        for (auto& sequence : own) {
            for (JobId& mode : sequence) mode -= type.first_mode;
        }
        own = levelled(problem.part(type), own);
        for (std::size_t at = 0; at < own.size(); ++at) {
            for (JobId& mode : machines[at] = std::move(own[at])) mode += type.first_mode;
        }
    }
    return on_time;
}

}  // namespace

// Without release dates, Moore and Hodgson's rule on many machines. With them, the better of the most urgent
// job first and the most weight for its time first.
Sequences construct(const Problem& problem, const StopRule& stop) {
    if (problem.modes)
        return by_deferred_acceptance(
            problem, std::vector<double>(problem.size()), stop,
            [&](const Problem& part, const auto&) { return construct(part, stop); });
    std::vector<JobId> order(problem.size());
    std::iota(order.begin(), order.end(), 0);
    if (!problem.has_releases()) return place_in_order(problem, order, stop);
    std::vector<double> keys(problem.size());
    for (const JobId job : order)
        keys[job] = static_cast<double>(problem.processing[job]) / static_cast<double>(problem.weight[job]);
    const Sequences by_density = dispatch(problem, keys, stop);
    for (const JobId job : order) keys[job] = static_cast<double>(problem.due[job]);
    const Sequences by_urgency = dispatch(problem, keys, stop);
    return problem.tardy_weight(by_urgency) <= problem.tardy_weight(by_density) ? by_urgency : by_density;
}

Sequences construct(const Problem& problem, const std::vector<double>& costs, std::size_t way,
                    const StopRule& stop) {
    if (problem.modes)
        return by_deferred_acceptance(problem, costs, stop,
                                      [&](const Problem& part, const std::vector<JobId>& modes) {
                                          std::vector<double> own(modes.size());
                                          std::transform(modes.begin(), modes.end(), own.begin(),
                                                         [&](JobId mode) { return costs[mode]; });
                                          return construct(part, own, way, stop);
                                      });
    if (problem.has_releases()) return dispatch_by_profit(problem, costs, way, stop);
    std::vector<std::pair<Time, JobId>> by_start;
    for (JobId job = 0; job < problem.size(); ++job) {
        if (static_cast<double>(problem.weight[job]) >= kThresholds.at(way) * costs[job])
            by_start.emplace_back(problem.latest_start(job), job);
    }
    std::sort(by_start.begin(), by_start.end());
    std::vector<JobId> order;
    order.reserve(by_start.size());
    for (const auto& [start, job] : by_start) order.push_back(job);
    return place_in_order(problem, order, stop);
}

Sequences dealt(const Problem& problem, std::span<const JobId> jobs) {
    Loads loads(problem.machines);
    Sequences sequences(problem.machines);
    for (const JobId job : jobs) {
        const auto [clock, machine] = loads.lightest();
        loads.add(machine, problem.end_after(clock, job) - clock);
        sequences[machine].push_back(job);
    }
    if (!problem.has_releases()) {
        for (auto& sequence : sequences) std::sort(sequence.begin(), sequence.end());
    }
    return sequences;
}

Sequences dealt_by_slack(const Problem& problem, std::span<const JobId> jobs) {
    const Modes& modes = *problem.modes;
    std::vector<Loads> loads;
    for (const MachineType& type : modes.types) loads.emplace_back(type.machines);
    Sequences sequences(problem.machines);
    for (const JobId job : jobs) {
        const auto slack = [&](JobId mode) {
            return problem.due[mode] - problem.end_after(loads[modes.type[mode]].lightest().first, mode);
        };
        const JobId mode = *std::ranges::max_element(modes.of(job), {}, slack);
        const auto [clock, machine] = loads[modes.type[mode]].lightest();
        loads[modes.type[mode]].add(machine, problem.end_after(clock, mode) - clock);
        sequences[modes.types[modes.type[mode]].first_machine + machine].push_back(mode);
    }
    for (auto& sequence : sequences) {
        if (!problem.has_releases()) std::sort(sequence.begin(), sequence.end());
    }
    return sequences;
}

Sequences list_scheduled(const Problem& problem, std::span<const JobId> jobs) {
    std::vector<double> keys(problem.size(), kNeverDispatched);
    for (const JobId job : jobs) keys[job] = static_cast<double>(problem.latest_start(job));
    Sequences sequences = dispatch(problem, keys, StopRule(), LateJobs::run);
    if (!problem.has_releases()) {
        for (auto& sequence : sequences) std::sort(sequence.begin(), sequence.end());
    }
    return sequences;
}

// Dealt in the order of their starts, no job starts later than it did.
Sequences levelled(const Problem& problem, const Sequences& on_time) {
    if (problem.modes) return levelled_by_type(problem, on_time);
    std::vector<std::tuple<Time, Time, JobId>> placed;
    for (const auto& sequence : on_time) {
        Time clock = 0;
        for (const JobId job : sequence) {
            clock = problem.has_releases() ? problem.end_after(clock, job) : 0;
            placed.emplace_back(problem.has_releases() ? clock - problem.processing[job] : 0, clock, job);
        }
    }
    std::sort(placed.begin(), placed.end());
    std::vector<JobId> order;
    order.reserve(placed.size());
    for (const auto& [start, end, job] : placed) order.push_back(job);
    Sequences level = dealt(problem, order);
    return problem.tardy_weight(level) == problem.tardy_weight(on_time) ? level : on_time;
}

}  // namespace dfga

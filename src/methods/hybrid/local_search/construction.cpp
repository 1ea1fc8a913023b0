#include "methods/hybrid/local_search/construction.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <queue>
#include <set>
#include <tuple>
#include <utility>

#include "methods/hybrid/bounds/time_indexed_lp.hpp"
#include "methods/hybrid/local_search/backward_dispatch.hpp"
#include "methods/hybrid/local_search/dispatching.hpp"
#include "model/modes.hpp"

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

/// Puts each mode on the machine of its type that is free first.
class Dealer {
public:
    explicit Dealer(const Problem& problem)
        : problem_(problem), types_(problem.types()), sequences_(problem.machines) {
        for (const MachineType& type : types_) loads_.emplace_back(type.machines);
    }

    [[nodiscard]] Time slack(ModeId mode) const {
        return problem_.due[mode] - problem_.end_after(loads_[problem_.type_of(mode)].lightest().first, mode);
    }
    void place(ModeId mode) {
        const std::size_t type = problem_.type_of(mode);
        const auto [clock, machine] = loads_[type].lightest();
        loads_[type].add(machine, problem_.end_after(clock, mode) - clock);
        sequences_[types_[type].first_machine + machine].push_back(mode);
    }
    Sequences finish() {
        for (auto& sequence : sequences_) problem_.put_in_order(sequence);
        return std::move(sequences_);
    }

private:
    const Problem& problem_;
    std::vector<MachineType> types_;
    std::vector<Loads> loads_;
    Sequences sequences_;
};

/// In this order, each job goes to the fullest machine that finishes it in time. If none does, the job with
/// the least weight per tick makes room. Putting a machine's jobs back in due-date order makes none late.
Sequences place_in_order(const Problem& problem, const std::vector<JobId>& order, const StopRule& stop) {
    Loads loads(problem.machines);
    Ejectable accepted(problem);
    std::vector<std::uint32_t> machine_of(problem.size(), kNoMachine);
    std::size_t seen = 0;
    for (const JobId job : order) {
        if (stop.reached_after(seen++)) break;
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

std::vector<double> flat_costs(const Problem& problem) {
    const double price = flat_price(problem);
    std::vector<double> costs(problem.processing.begin(), problem.processing.end());
    for (double& cost : costs) cost *= price;
    return costs;
}

}  // namespace

// Without release dates, Moore and Hodgson's rule on many machines. With them, the better of the most urgent
// job first and the most weight for its time first.
Sequences construct(const Problem& problem, const StopRule& stop) {
    if (problem.modes) return dispatch_backwards(problem, flat_costs(problem), 0, stop);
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
    if (problem.modes) return dispatch_backwards(problem, costs, way, stop);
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

Sequences dealt(const Problem& problem, std::span<const ModeId> modes, LateJobs late) {
    Dealer dealer(problem);
    for (const ModeId mode : modes) {
        if (late == LateJobs::run || dealer.slack(mode) >= 0) dealer.place(mode);
    }
    return dealer.finish();
}

Sequences dealt_by_slack(const Problem& problem, std::span<const JobId> jobs) {
    Dealer dealer(problem);
    for (const JobId job : jobs)
        dealer.place(*std::ranges::max_element(problem.modes->of(job), {},
                                               [&](ModeId mode) { return dealer.slack(mode); }));
    return dealer.finish();
}

Sequences list_scheduled(const Problem& problem, std::span<const JobId> jobs) {
    std::vector<double> keys(problem.size(), kNeverDispatched);
    for (const JobId job : jobs) keys[job] = static_cast<double>(problem.latest_start(job));
    Sequences sequences = dispatch(problem, keys, StopRule(), LateJobs::run);
    for (auto& sequence : sequences) problem.put_in_order(sequence);
    return sequences;
}

// Dealt in the order of their starts, no job starts later than it did.
Sequences levelled(const Problem& problem, const Sequences& on_time) {
    if (problem.types().size() == problem.machines) return on_time;
    using Place = std::tuple<Time, Time, JobId>;
    std::vector<Place> placed;
    for (const auto& sequence : on_time) {
        Time clock = 0;
        for (const JobId job : sequence) {
            clock = problem.end_after(clock, job);
            placed.push_back(problem.has_releases() ? Place{clock - problem.processing[job], clock, job}
                                                    : Place{0, 0, job});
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

#include "hybrid/construction.hpp"

#include <algorithm>
#include <queue>
#include <set>
#include <utility>

#include "hybrid/shop.hpp"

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

/// Appends the jobs in this order. Putting a machine's jobs back in due-date order makes none late.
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

}  // namespace

Sequences best_fit(const Problem& problem, const StopRule& stop) {
    std::vector<JobId> order(problem.size());
    for (JobId job = 0; job < problem.size(); ++job) order[job] = job;
    return place_in_order(problem, order, stop);
}

Sequences dispatch(const Problem& problem, const std::vector<double>& cost, double threshold,
                   const StopRule& stop) {
    std::vector<std::pair<Time, JobId>> by_start;
    for (JobId job = 0; job < problem.size(); ++job) {
        if (static_cast<double>(problem.weight[job]) >= threshold * cost[job]) {
            by_start.emplace_back(problem.due[job] - problem.processing[job], job);
        }
    }
    std::sort(by_start.begin(), by_start.end());
    std::vector<JobId> order;
    order.reserve(by_start.size());
    for (const auto& [start, job] : by_start) order.push_back(job);
    return place_in_order(problem, order, stop);
}

Sequences levelled(const Problem& problem, const Sequences& on_time) {
    std::vector<bool> accepted(problem.size());
    for (const auto& sequence : on_time) {
        for (const JobId job : sequence) accepted[job] = true;
    }
    Loads loads(problem.machines);
    Sequences sequences(problem.machines);
    for (JobId job = 0; job < problem.size(); ++job) {
        if (!accepted[job]) continue;
        const auto [load, machine] = loads.lightest();
        if (load + problem.processing[job] > problem.due[job]) return on_time;
        loads.add(machine, problem.processing[job]);
        sequences[machine].push_back(job);
    }
    return sequences;
}

}  // namespace dfga

#include "methods/hybrid/local_search/backward_dispatch.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <queue>
#include <utility>

#include "methods/hybrid/local_search/construction.hpp"
#include "methods/hybrid/tuning.hpp"
#include "model/modes.hpp"

namespace dfga {
namespace {

struct BackwardRule {
    /// How much it counts against a mode that it costs more than its job's cheapest.
    double choosiness;
    /// A job that waits for its release goes first if it weighs at least this multiple of its cost.
    double threshold;
    /// In mean lengths: how far ahead of such a job with no profit one of ample profit goes.
    double lead;
};
constexpr std::array<BackwardRule, kPricedConstructions> kBackwardRules = {
    {{1, 1, 2}, {4, 0.9, 5}, {0, 1.05, 1}, {8, 1, 1}, {30, 0.8, 10}, {2, 1.2, 40}}};

/// By mode; the least goes first.
std::vector<float> backward_keys(const Problem& problem, const std::vector<double>& costs,
                                 BackwardRule rule) {
    const double all_costs = std::accumulate(costs.begin(), costs.end(), 0.0);
    // Where time is free, lengths still tell the modes apart.
    const double per_tick = tuning::modes::kShareOfLength * std::max(all_costs, 1e-9) /
                            std::accumulate(problem.processing.begin(), problem.processing.end(), 1.0);
    const auto price = [&](ModeId mode) {
        return costs[mode] + per_tick * static_cast<double>(problem.processing[mode]);
    };
    std::vector<double> least(problem.job_count(), std::numeric_limits<double>::max());
    const std::vector<JobId>& job_of = problem.modes->job;
    for (ModeId mode = 0; mode < problem.size(); ++mode)
        least[job_of[mode]] = std::min(least[job_of[mode]], price(mode));
    const double lead = rule.lead * problem.mean_processing();
    const double mean_weight = problem.mean_weight();
    std::vector<float> keys(problem.size());
    for (ModeId mode = 0; mode < problem.size(); ++mode) {
        const auto weight = static_cast<double>(problem.weight[mode]);
        const double excess = rule.choosiness * (price(mode) - least[job_of[mode]]);
        const double profit = weight - rule.threshold * (costs[mode] + excess);
        keys[mode] = static_cast<float>(problem.release_of(mode) > 0 && profit >= 0
                                            ? -static_cast<double>(problem.end_after(0, mode)) -
                                                  lead * std::min(profit / mean_weight, 1.0)
                                            : (price(mode) + excess) / weight);
    }
    return keys;
}

class BackwardDispatch {
public:
    BackwardDispatch(const Problem& problem, const std::vector<double>& costs, std::vector<float> keys)
        : problem_(problem),
          modes_(*problem.modes),
          costs_(costs),
          keys_(std::move(keys)),
          placed_(modes_.jobs()),
          has_displaced_(modes_.jobs()) {
        for (std::uint32_t type = 0; type < modes_.types.size(); ++type) {
            const JobId end = queues_.emplace_back(Queue{modes_.types[type].end_mode}).first_due;
            machines_.resize(machines_.size() + modes_.types[type].machines,
                             {type, problem.due[end - 1], problem.due[end - 1]});
        }
    }

    Sequences run(const StopRule& stop) {
        // Clocks differ, so machines take turns by the share of their time that is left.
        std::priority_queue<std::pair<float, MachineId>> turns;
        for (MachineId machine = 0; machine < machines_.size(); ++machine) turns.emplace(1, machine);
        for (std::size_t count = 1; !turns.empty(); ++count) {
            // The end of a schedule is of no use without its beginning.
            if (count % (1U << 17U) == 0 && stop.reached()) return Sequences(machines_.size());
            const MachineId number = turns.top().second;
            turns.pop();
            if (Machine& machine = machines_[number]; take_turn(machine))
                turns.emplace(static_cast<float>(machine.clock) / static_cast<float>(machine.horizon + 1),
                              number);
        }
        Sequences sequences;
        for (const Machine& machine : machines_) {
            std::vector<JobId>& sequence = sequences.emplace_back();
            for (auto entry = machine.entries.rbegin(); entry != machine.entries.rend(); ++entry)
                sequence.push_back(entry->mode);
            problem_.put_in_order(sequence);
        }
        return sequences;
    }

private:
    /// A type's modes that are due no earlier than its machines' clocks.
    struct Queue {
        JobId first_due;
        std::priority_queue<std::pair<float, JobId>> waiting = {};
    };
    struct Entry {
        ModeId mode;
        Time clock_before;
    };
    struct Machine {
        std::uint32_t type;
        Time horizon;
        /// It is busy from then on.
        Time clock;
        std::vector<Entry> entries = {};
    };

    /// Returns false if nothing is left for the machine.
    bool take_turn(Machine& machine) {
        Queue& queue = queues_[machine.type];
        const JobId first = modes_.types[machine.type].first_mode;
        while (queue.first_due > first && problem_.due[queue.first_due - 1] >= machine.clock)
            enqueue(--queue.first_due);
        while (!queue.waiting.empty()) {
            const ModeId mode = queue.waiting.top().second;
            queue.waiting.pop();
            if (placed_[modes_.job[mode]] || (!fits(mode, machine.clock) && !make_room(machine, mode)))
                continue;
            placed_[modes_.job[mode]] = true;
            machine.entries.push_back({mode, std::exchange(machine.clock, start_of(mode, machine.clock))});
            return true;
        }
        if (queue.first_due > first) machine.clock = problem_.due[queue.first_due - 1];
        return queue.first_due > first;
    }

    void enqueue(ModeId mode) {
        if (!placed_[modes_.job[mode]]) queues_[modes_.type[mode]].waiting.emplace(-keys_[mode], mode);
    }
    [[nodiscard]] Time start_of(ModeId mode, Time clock) const {
        return std::min(clock, problem_.due[mode]) - problem_.processing[mode];
    }
    [[nodiscard]] bool fits(ModeId mode, Time clock) const {
        return start_of(mode, clock) >= problem_.release_of(mode);
    }
    [[nodiscard]] double profit(ModeId mode) const {
        return static_cast<double>(problem_.weight[mode]) - costs_[mode];
    }

    /// Takes back the machine's last few jobs, if the mode is worth the idle time and those of them that are
    /// then lost.
    bool make_room(Machine& machine, ModeId mode) {
        constexpr std::size_t kMostTakenBack = 16;
        if (profit(mode) <= 0 || has_displaced_[modes_.job[mode]]) return false;
        std::vector<Entry>& entries = machine.entries;
        std::size_t kept = entries.size();
        do {
            if (kept == 0 || entries.size() - kept == kMostTakenBack) return false;
        } while (!fits(mode, entries[--kept].clock_before));
        const Time clock = entries[kept].clock_before;
        double loss = costs_[mode] * static_cast<double>(std::max<Time>(clock - problem_.due[mode], 0)) /
                      static_cast<double>(problem_.processing[mode] + 1);
        for (const Entry& entry : std::span(entries).subspan(kept))
            loss += fits(entry.mode, start_of(mode, clock)) ? 0 : std::max(profit(entry.mode), 0.0);
        if (loss >= profit(mode)) return false;
        for (; entries.size() > kept; entries.pop_back()) {
            placed_[modes_.job[entries.back().mode]] = false;
            for (const ModeId sibling : modes_.siblings(entries.back().mode)) {
                if (sibling >= queues_[modes_.type[sibling]].first_due) enqueue(sibling);
            }
        }
        machine.clock = clock;
        has_displaced_[modes_.job[mode]] = true;
        return true;
    }

    const Problem& problem_;
    const Modes& modes_;
    const std::vector<double>& costs_;
    std::vector<float> keys_;
    std::vector<Queue> queues_;
    std::vector<Machine> machines_;
    /// By job. Each may take others back only once, so that it all ends.
    std::vector<bool> placed_;
    std::vector<bool> has_displaced_;
};

}  // namespace

Sequences dispatch_backwards(const Problem& problem, const std::vector<double>& costs, std::size_t way,
                             const StopRule& stop) {
    return BackwardDispatch(problem, costs, backward_keys(problem, costs, kBackwardRules.at(way))).run(stop);
}

}  // namespace dfga

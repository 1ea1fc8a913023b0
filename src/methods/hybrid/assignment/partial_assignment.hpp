#pragma once

#include <span>
#include <vector>

#include "methods/hybrid/pricing/knapsack.hpp"
#include "model/problem.hpp"

namespace dfga {

/// What a node of the tree has decided: which machines may still take each job, and which jobs may still be
/// tardy. A *pair* is a job and a machine that can make it. Decisions draw their consequences, and can be
/// undone.
class PartialAssignment {
public:
    using Pair = std::uint32_t;

    /// For a problem with modes.
    PartialAssignment(const Problem& problem, Knapsack::Rounding rounding);

    [[nodiscard]] std::size_t jobs() const { return jobs_.size(); }
    [[nodiscard]] std::size_t pairs() const { return choices_.size(); }
    [[nodiscard]] Weight weight(JobId job) const { return jobs_[job].weight; }
    [[nodiscard]] std::span<const Pair> pairs_of(JobId job) const { return jobs_[job].pairs; }
    /// A machine's pairs follow each other, in the order of its items.
    [[nodiscard]] Pair first_pair(MachineId machine) const { return first_pair_[machine]; }
    [[nodiscard]] std::span<const Knapsack::Item> items(MachineId machine) const {
        return items_[type_of_[machine]];
    }
    [[nodiscard]] std::span<const Choice> choices(MachineId machine) const {
        return std::span(choices_).subspan(first_pair_[machine], items(machine).size());
    }
    [[nodiscard]] MachineId machine(Pair pair) const { return machine_of_[pair]; }
    [[nodiscard]] const Knapsack::Item& item(Pair pair) const {
        return items(machine(pair))[pair - first_pair_[machine(pair)]];
    }
    [[nodiscard]] Choice choice(Pair pair) const { return choices_[pair]; }
    /// Whether nothing tells the two machines apart.
    [[nodiscard]] bool interchangeable(MachineId one, MachineId other) const;

    [[nodiscard]] bool required(JobId job) const { return jobs_[job].required; }
    [[nodiscard]] bool tardy(JobId job) const { return jobs_[job].left == 0; }
    [[nodiscard]] bool decided(JobId job) const { return jobs_[job].left <= (required(job) ? 1U : 0U); }
    /// The weight of the jobs that no machine may take.
    [[nodiscard]] Weight lost() const { return lost_; }
    /// Whether a required job is among those.
    [[nodiscard]] bool contradictory() const { return contradictions_ > 0; }

    void bar(Pair pair);
    /// The job must be on time.
    void require(JobId job);
    void give_up(JobId job);
    void assign(Pair pair);

    [[nodiscard]] std::size_t mark() const { return trail_.size(); }
    void undo(std::size_t mark);

private:
    struct Job {
        std::vector<Pair> pairs;
        Weight weight = 0;
        std::uint32_t left = 0;
        bool required = false;
    };
    enum class Step : std::uint8_t { barred, forced, required, contradicted };

    void settle(JobId job);

    std::vector<std::vector<Knapsack::Item>> items_;
    std::vector<std::uint32_t> type_of_;
    std::vector<Pair> first_pair_;
    std::vector<MachineId> machine_of_;
    std::vector<Choice> choices_;
    std::vector<Job> jobs_;
    Weight lost_ = 0;
    std::size_t contradictions_ = 0;
    /// With the pair or the job.
    std::vector<std::pair<Step, std::uint32_t>> trail_;
};

}  // namespace dfga

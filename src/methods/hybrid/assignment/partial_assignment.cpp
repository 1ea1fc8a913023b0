#include "methods/hybrid/assignment/partial_assignment.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace dfga {

PartialAssignment::PartialAssignment(const Problem& problem, Knapsack::Rounding rounding)
    : jobs_(problem.job_count()) {
    for (const MachineType& type : problem.types()) {
        const auto& items = items_.emplace_back(Knapsack::items_of(problem, type, rounding));
        for (std::size_t copy = 0; copy < type.machines; ++copy) {
            first_pair_.push_back(static_cast<Pair>(machine_of_.size()));
            for (const Knapsack::Item& item : items) {
                Job& job = jobs_[item.job];
                job.pairs.push_back(static_cast<Pair>(machine_of_.size()));
                job.weight = item.weight;
                ++job.left;
                machine_of_.push_back(static_cast<MachineId>(type_of_.size()));
            }
            type_of_.push_back(static_cast<std::uint32_t>(items_.size() - 1));
        }
    }
    choices_.assign(machine_of_.size(), Choice::open);
}

bool PartialAssignment::interchangeable(MachineId one, MachineId other) const {
    return type_of_[one] == type_of_[other] && std::ranges::equal(choices(one), choices(other));
}

void PartialAssignment::bar(Pair pair) {
    if (choices_[pair] == Choice::barred) return;
    if (choices_[pair] == Choice::forced) {
        ++contradictions_;
        trail_.emplace_back(Step::contradicted, pair);
        return;
    }
    choices_[pair] = Choice::barred;
    trail_.emplace_back(Step::barred, pair);
    const JobId job = item(pair).job;
    assert(jobs_[job].left > 0);
    if (--jobs_[job].left == 0) lost_ += jobs_[job].weight;
    settle(job);
}

void PartialAssignment::require(JobId job) {
    if (std::exchange(jobs_[job].required, true)) return;
    trail_.emplace_back(Step::required, job);
    settle(job);
}

void PartialAssignment::settle(JobId job) {
    if (!required(job) || !decided(job)) return;
    if (tardy(job)) {
        ++contradictions_;
        trail_.emplace_back(Step::contradicted, job);
        return;
    }
    const Pair last =
        *std::ranges::find(pairs_of(job), Choice::open, [&](Pair pair) { return choices_[pair]; });
    choices_[last] = Choice::forced;
    trail_.emplace_back(Step::forced, last);
}

void PartialAssignment::give_up(JobId job) {
    for (const Pair pair : pairs_of(job)) bar(pair);
}

void PartialAssignment::assign(Pair pair) {
    const JobId job = item(pair).job;
    for (const Pair other : pairs_of(job)) {
        if (other != pair) bar(other);
    }
    require(job);
}

void PartialAssignment::undo(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) {
        const auto [step, subject] = trail_.back();
        if (step == Step::contradicted) --contradictions_;
        if (step == Step::required) jobs_[subject].required = false;
        if (step == Step::barred || step == Step::forced) choices_[subject] = Choice::open;
        if (step != Step::barred) continue;
        Job& job = jobs_[item(subject).job];
        if (job.left++ == 0) lost_ -= job.weight;
    }
}

}  // namespace dfga

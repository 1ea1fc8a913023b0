#include "methods/hybrid/local_search/annealing_run.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <utility>

#include "methods/hybrid/tuning.hpp"
#include "support/radix_order.hpp"

namespace dfga {

using namespace tuning::run;

std::size_t AnnealingRun::groups(const Problem& problem) {
    // In a random group, a job would find few of the machines that suit it.
    if (problem.modes) return 1;
    const std::size_t most = std::min(
        {problem.machines / kFewestMachinesInAGroup, problem.size() / kFewestJobsInAGroup, kMostGroups});
    // Even, as the number of cores is.
    return std::max<std::size_t>(most - most % 2, 1);
}

bool AnnealingRun::is_wide(const Problem& problem) {
    return groups(problem) >= kGroupsOfAWideRun;
}

bool AnnealingRun::has_begun(const Problem& problem, std::int64_t generation) {
    return generation > (problem.size() > kHugeProblem ? kGenerationsBeforeAHugeRun : kGenerationsBeforeARun);
}

AnnealingRun::AnnealingRun(const Problem& problem, const Neighbourhood& neighbourhood,
                           const std::vector<double>& costs, Plan plan)
    : problem_(problem),
      neighbourhood_(neighbourhood),
      costs_(costs),
      groups_(groups(problem)),
      target_(plan.target),
      first_temperature_(plan.temperature),
      subset_exchanges_(plan.subset_exchanges),
      length_(plan.moves) {
    for (auto& jobs : plan.start) machines_.push_back({std::move(jobs)});
}

std::size_t AnnealingRun::anneal_for(std::size_t moves, Random random, const StopRule& stop,
                                     Workers workers) {
    random_ = random;
    reach_target(stop);
    if (!problem_.modes) deal_reserve();
    groups_ = done_ >= length_ ? ceil_div(groups(problem_), kGroupsJoinedWhenCold) : groups(problem_);
    const std::size_t group_round = kMovesPerJobInARound * problem_.size() / groups_;
    const std::size_t rounds =
        groups_ == 1 ? 1 : std::clamp<std::size_t>(moves / group_round, 1, kMostRounds);
    moves_per_round_ = std::min(moves, length_ / groups_ / kFewestSteps + 1) / rounds + 1;
    for (std::size_t round = 0; round < rounds && (round == 0 || !stop.reached()); ++round) {
        workers.fork(groups_, [&](Task task) { work(round, task.number, stop); });
        done_ += groups_ * moves_per_round_;
    }
    return rounds * moves_per_round_;
}

void AnnealingRun::reach_target(const StopRule& stop) {
    Weight tardy_weight = problem_.unplaced_weight(infeasible());
    for (Machine& machine : machines_) machine.clear_all_but_jobs();
    if (tardy_weight > target_) {
        Annealed fuller = take_on(neighbourhood_, infeasible(), target_, random_, stop);
        for (std::size_t at = 0; at < machines_.size(); ++at)
            machines_[at].jobs = std::move(fuller.infeasible[at]);
        tardy_weight = fuller.tardy_weight;
    }
    for (Weight left = target_ - tardy_weight; left > 0;) {
        const Weight share = std::min(left, 2 * neighbourhood_.mean_weight);
        machines_[random_.below(machines_.size())].spare += share;
        left -= share;
    }
    assert(!problem_.has_job_twice(infeasible()));
}

// The most profitable tardy jobs, and by chance some others. Moves with the rest would be wasted.
void AnnealingRun::deal_reserve() {
    const std::vector<bool> placed = problem_.placed_in(infeasible());
    const std::size_t sure =
        kLeastReserve +
        problem_.size() / (problem_.has_releases() ? kJobsPerReserveWithReleases : kJobsPerReserve);
    std::size_t rank = 0;
    for (const JobId job : neighbourhood_.by_profit) {
        if (placed[job]) continue;
        if (const std::size_t draw = random_.below(++rank); draw * rank <= sure * sure)
            machines_[random_.below(machines_.size())].reserve.push_back(job);
    }
}

// By halvings joined with straight lines: the C library's powers differ from CPU to CPU.
double AnnealingRun::temperature(std::size_t moves_done) const {
    const double freezing = kFreezing / neighbourhood_.job_ticks;
    const double halvings =
        kHalvings * std::min(static_cast<double>(moves_done) / static_cast<double>(length_), 1.0);
    const double whole = std::floor(halvings);
    return freezing + std::ldexp(first_temperature_ * (1 - (halvings - whole) / 2), -static_cast<int>(whole));
}

AnnealingParameters AnnealingRun::parameters() const {
    return {.focus = kFocus, .temperature = temperature(done_), .subset_exchanges = subset_exchanges_};
}

void AnnealingRun::work_on_all(const StopRule& stop) {
    Random random = random_.branch(0);
    Annealed annealed = anneal(neighbourhood_, {infeasible()}, parameters(),
                               {target_ + 1, target_, moves_per_round_}, random, stop);
    for (std::size_t at = 0; at < machines_.size(); ++at)
        machines_[at].jobs = std::move(annealed.infeasible[at]);
    machines_.front().warp = annealed.warp;
}

void AnnealingRun::work(std::size_t round, std::size_t group, const StopRule& stop) {
    if (problem_.modes) return work_on_all(stop);
    std::vector<std::uint32_t> order(machines_.size());
    std::iota(order.begin(), order.end(), 0);
    random_.branch(round).shuffle(std::span(order));
    std::vector<Machine*> own;
    std::vector<JobId> jobs;
    for (std::size_t at = group; at < order.size(); at += groups_) {
        const Machine& machine = *own.emplace_back(&machines_[order[at]]);
        jobs.insert(jobs.end(), machine.jobs.begin(), machine.jobs.end());
        jobs.insert(jobs.end(), machine.reserve.begin(), machine.reserve.end());
    }
    if (jobs.empty()) return;
    const std::vector<JobId> listed = jobs;
    std::vector<JobId> numbers(jobs.size());
    JobId next = 0;
    for (const std::uint32_t at : radix_order(listed)) jobs[numbers[at] = next++] = listed[at];
    Problem part = problem_.part(jobs, own.size());
    part.machines = own.size();
    Start start;
    Weight allowed = part.total_weight();
    auto number = numbers.begin();
    for (Machine* const machine : own) {
        for (JobId& job : start.sequences.emplace_back(machine->jobs)) {
            allowed -= problem_.weight[job];
            job = *number++;
        }
        number += std::ssize(machine->reserve);
        allowed += machine->spare;
    }
    std::vector<double> costs;
    costs.reserve(jobs.size());
    for (const JobId job : jobs) costs.push_back(costs_[job]);

    Random random = random_.branch(round).branch(group);
    Annealed annealed = anneal(Neighbourhood(part, costs, neighbourhood_.kernels), start, parameters(),
                               {allowed + 1, allowed, moves_per_round_}, random, stop);

    const std::vector<bool> placed = part.placed_in(annealed.infeasible);
    for (std::size_t at = 0; at < own.size(); ++at) {
        // In place, since freeing what another thread has allocated is slow.
        own[at]->clear_all_but_jobs();
        own[at]->jobs.clear();
        for (const JobId job : annealed.infeasible[at]) own[at]->jobs.push_back(jobs[job]);
    }
    for (JobId job = 0; job < jobs.size(); ++job) {
        if (!placed[job]) own[random.below(own.size())]->reserve.push_back(jobs[job]);
    }
    own.front()->spare = allowed - annealed.tardy_weight;
    own.front()->warp = annealed.warp;
}

std::optional<Sequences> AnnealingRun::take_stock(Weight to_beat, Weight bound) {
    Time warp = 0;
    for (const Machine& machine : machines_) warp += machine.warp;
    if (warp > 0 && done_ < length_) return std::nullopt;
    const Sequences sequences = infeasible();
    std::optional<Sequences> on_time = problem_.without_late_jobs(sequences);
    if (warp > 0) {
        if (problem_.tardy_weight(*on_time) >= to_beat) on_time.reset();
        const std::optional<Time> before = std::exchange(last_warp_, warp);
        const double progress =
            groups_ > 1 && length_ < kMovesPerJobOfALongRun * problem_.size() ? kProgressOfGroups : kProgress;
        if (!before || static_cast<double>(warp) < progress * static_cast<double>(*before)) return on_time;
    }
    last_warp_.reset();
    const double lacking = static_cast<double>(warp) / neighbourhood_.job_ticks * problem_.mean_weight();
    const Weight tardy_weight = problem_.unplaced_weight(sequences);
    score_ = std::min(score_, static_cast<double>(tardy_weight) + lacking);
    if (warp == 0) {
        concession_ = 0;
        finished_ =
            tardy_weight <= bound ||
            (done_ >= length_ * 4 / 5 && (settling_ || tardy_weight >= to_beat || problem_.unit_weights()));
        target_ = std::max(bound, std::min(tardy_weight, to_beat) - 1 -
                                      static_cast<Weight>(kStep * static_cast<double>(tardy_weight - bound)));
        done_ = std::min(done_, length_ * 3 / 4);
        return on_time;
    }
    concession_ =
        std::min(std::max(lacking, kConcessionGrowth * concession_) + 1, static_cast<double>(to_beat));
    target_ += static_cast<Weight>(concession_);
    finished_ = target_ >= to_beat;
    settling_ = true;
    done_ = length_ * 3 / 5;  // The time that it frees must spread to other machines.
    return on_time;
}

Sequences AnnealingRun::infeasible() const {
    Sequences sequences;
    sequences.reserve(machines_.size());
    for (const Machine& machine : machines_) sequences.push_back(machine.jobs);
    return sequences;
}

}  // namespace dfga

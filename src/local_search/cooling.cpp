#include "local_search/cooling.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <utility>

#include "support/radix_order.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMostGroups = 64;
constexpr std::size_t kFewestMachinesInAGroup = 30;
constexpr std::size_t kFewestJobsInAGroup = 300;
/// Forming a group costs about one move for each of its jobs.
constexpr std::size_t kMovesPerJobInARound = 16;
/// The temperature halves so often.
constexpr double kHalvings = 5;
/// In ticks. Below it nothing goes uphill.
constexpr double kFreezing = 0.15;
/// Once cold, it goes on while each generation leaves no more than this share of the overrun.
constexpr double kProgress = 0.9;
/// A short cooling of many groups soon gives way to the next.
constexpr double kProgressOfGroups = 0.7;
constexpr std::size_t kMovesPerJobOfALongCooling = 500;
/// The few machines that are late then need more partners.
constexpr std::size_t kGroupsJoinedWhenCold = 4;
constexpr std::size_t kLeastReserve = 40;
constexpr std::size_t kJobsPerReserve = 50;
constexpr std::size_t kJobsPerReserveWithReleases = 8;
constexpr double kFocus = 0.75;
/// The share of the gap that the next success should close.
constexpr double kStep = 0.05;

}  // namespace

std::size_t Cooling::groups(const Problem& problem) {
    const std::size_t most = std::min(
        {problem.machines / kFewestMachinesInAGroup, problem.size() / kFewestJobsInAGroup, kMostGroups});
    // Even, as the number of cores is.
    return std::max<std::size_t>(most - most % 2, 1);
}

Cooling::Cooling(const Problem& problem, const Neighbourhood& neighbourhood, const std::vector<double>& costs,
                 Plan plan)
    : problem_(problem),
      neighbourhood_(neighbourhood),
      costs_(costs),
      groups_(groups(problem)),
      target_(plan.target),
      displaced_(std::move(plan.start.displaced)),
      first_temperature_(plan.temperature),
      length_(plan.moves) {
    for (auto& jobs : plan.start.sequences) machines_.push_back({std::move(jobs)});
}

void Cooling::begin(std::size_t moves, Random random, const StopRule& stop) {
    random_ = random;
    Weight given_up = given_up_weight();
    for (Machine& machine : machines_) machine.clear_all_but_jobs();
    // They are sure to be tardy only now: a later round may place them from the reserve.
    std::vector<JobId> displaced = std::exchange(displaced_, {});
    if (given_up > target_) {
        Annealed fuller = take_on(neighbourhood_, {attempt(), std::move(displaced)}, target_, random_, stop);
        for (std::size_t at = 0; at < machines_.size(); ++at)
            machines_[at].jobs = std::move(fuller.attempt[at]);
        given_up = fuller.given_up;
    }
    for (Weight left = target_ - given_up; left > 0;) {
        const Weight share = std::min(left, 2 * neighbourhood_.mean_weight);
        machines_[random_.below(machines_.size())].spare += share;
        left -= share;
    }
    assert(!problem_.has_job_twice(attempt()));
    deal_reserve();
    groups_ = done_ >= length_ ? ceil_div(groups(problem_), kGroupsJoinedWhenCold) : groups(problem_);
    const std::size_t group_round = kMovesPerJobInARound * problem_.size() / groups_;
    rounds_ = groups_ == 1 ? 1 : std::clamp<std::size_t>(moves / group_round, 1, kMostRounds);
    moves_per_round_ = std::min(moves, length_ / groups_ / kFewestGenerations + 1) / rounds_ + 1;
}

// The most profitable tardy jobs, and by chance some others. Moves with the rest would be wasted.
void Cooling::deal_reserve() {
    const std::vector<bool> placed = problem_.placed_in(attempt());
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
double Cooling::temperature(std::size_t moves_done) const {
    const double freezing = kFreezing / neighbourhood_.job_ticks;
    const double halvings =
        kHalvings * std::min(static_cast<double>(moves_done) / static_cast<double>(length_), 1.0);
    const double whole = std::floor(halvings);
    return freezing + std::ldexp(first_temperature_ * (1 - (halvings - whole) / 2), -static_cast<int>(whole));
}

void Cooling::work(std::size_t round, std::size_t group, const StopRule& stop) {
    if (round >= rounds_ || group >= groups_) return;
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
    const AnnealingParameters parameters = {
        .focus = kFocus, .temperature = temperature(done_ + round * groups_ * moves_per_round_)};
    Annealed annealed = anneal(Neighbourhood(part, costs, neighbourhood_.kernels), start, parameters,
                               {allowed + 1, allowed, moves_per_round_}, random, stop);

    const std::vector<bool> placed = part.placed_in(annealed.attempt);
    for (std::size_t at = 0; at < own.size(); ++at) {
        // In place, since freeing what another thread has allocated is slow.
        own[at]->clear_all_but_jobs();
        own[at]->jobs.clear();
        for (const JobId job : annealed.attempt[at]) own[at]->jobs.push_back(jobs[job]);
    }
    for (JobId job = 0; job < jobs.size(); ++job) {
        if (!placed[job]) own[random.below(own.size())]->reserve.push_back(jobs[job]);
    }
    own.front()->spare = allowed - annealed.given_up;
    own.front()->overrun = annealed.overrun;
}

std::optional<Sequences> Cooling::end(Weight to_beat, Weight bound) {
    done_ += rounds_ * groups_ * moves_per_round_;
    Time overrun = 0;
    for (const Machine& machine : machines_) overrun += machine.overrun;
    if (overrun > 0 && done_ < length_) return std::nullopt;
    Sequences sequences = attempt();
    std::optional<Sequences> on_time = problem_.without_late_jobs(sequences);
    if (overrun > 0) {
        if (problem_.tardy_weight(*on_time) >= to_beat) on_time.reset();
        const std::optional<Time> before = std::exchange(last_overrun_, overrun);
        const double progress = groups_ > 1 && length_ < kMovesPerJobOfALongCooling * problem_.size()
                                    ? kProgressOfGroups
                                    : kProgress;
        if (!before || static_cast<double>(overrun) < progress * static_cast<double>(*before)) return on_time;
    }
    last_overrun_.reset();
    const double lacking = static_cast<double>(overrun) / neighbourhood_.job_ticks * problem_.mean_weight();
    const Weight given_up = given_up_weight();
    if (const double promise = static_cast<double>(given_up) + lacking; promise < result_.promise)
        result_ = {std::move(sequences), promise};
    if (overrun == 0) {
        finished_ = given_up <= bound || (done_ >= length_ * 4 / 5 &&
                                          (settling_ || given_up >= to_beat || problem_.unit_weights()));
        target_ = std::max(bound, std::min(given_up, to_beat) - 1 -
                                      static_cast<Weight>(kStep * static_cast<double>(given_up - bound)));
        done_ = std::min(done_, length_ * 3 / 4);
        return on_time;
    }
    target_ += 1 + static_cast<Weight>(std::min(lacking, static_cast<double>(to_beat)));
    finished_ = target_ >= to_beat;
    settling_ = true;
    done_ = length_ * 3 / 5;  // The time that it frees must spread to other machines.
    return on_time;
}

Weight Cooling::given_up_weight() const {
    Weight given_up = problem_.total_weight();
    for (const Machine& machine : machines_) {
        for (const JobId job : machine.jobs) given_up -= problem_.weight[job];
    }
    return given_up;
}

Sequences Cooling::attempt() const {
    Sequences sequences;
    sequences.reserve(machines_.size());
    for (const Machine& machine : machines_) sequences.push_back(machine.jobs);
    return sequences;
}

}  // namespace dfga

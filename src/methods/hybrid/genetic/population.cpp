#include "methods/hybrid/genetic/population.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "methods/ga/mating/drawn_mating.hpp"
#include "methods/ga/mating/mff_mating.hpp"
#include "methods/ga/mating/sff_mating.hpp"
#include "methods/kernels/dispatch.hpp"

#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::survival;

std::size_t most_jobs_per_machine(const Problem& problem) {
    const Time shortest = *std::min_element(problem.processing.begin(), problem.processing.end());
    return shortest == 0 ? problem.size()
                         : std::min(static_cast<std::size_t>(problem.horizon() / shortest), problem.size());
}

/// By job: the next on its machine, itself if it is the last, or kNoJob. Machines' numbers play no part.
std::vector<JobId> successors(const Problem& problem, const Sequences& sequences) {
    std::vector<JobId> next(problem.job_count(), kNoJob);
    for (const auto& sequence : sequences) {
        for (std::size_t at = 0; at < sequence.size(); ++at)
            next[problem.job_of(sequence[at])] = sequence[std::min(at + 1, sequence.size() - 1)];
    }
    return next;
}

bool much_alike(const std::vector<JobId>& a, const std::vector<JobId>& b) {
    const auto differing = std::inner_product(a.begin(), a.end(), b.begin(), std::size_t{0}, std::plus<>(),
                                              std::not_equal_to<>());
    return static_cast<double>(differing) < kLeastDistance * static_cast<double>(a.size());
}

}  // namespace

HybridPopulation::HybridPopulation(const Problem& problem, const GaParameters& parameters, Simd simd)
    : problem_(problem), parameters_(parameters), simd_(simd) {}

Individual HybridPopulation::rate(Sequences schedule) const {
    const Weight fitness = problem_.tardy_weight(schedule);
    Sequences infeasible = schedule;
    return {.schedule = std::move(schedule), .fitness = fitness, .infeasible = std::move(infeasible)};
}

void HybridPopulation::admit(std::vector<Individual> newcomers, const StopRule& stop) {
    std::move(members_.begin(), members_.end(), std::back_inserter(newcomers));
    std::stable_sort(newcomers.begin(), newcomers.end(), [](const Individual& a, const Individual& b) {
        return std::tie(a.fitness, a.warp) < std::tie(b.fitness, b.warp);
    });
    std::vector<std::vector<JobId>> distinct;
    std::vector<bool> survives(newcomers.size());
    for (std::size_t at = 0; at < newcomers.size() && distinct.size() < parameters_.population; ++at) {
        if (at > 0 && stop.reached()) break;
        std::vector<JobId> next = successors(problem_, newcomers[at].infeasible);
        survives[at] = std::none_of(distinct.begin(), distinct.end(),
                                    [&](const auto& other) { return much_alike(next, other); });
        if (survives[at]) distinct.push_back(std::move(next));
    }
    members_.clear();
    for (std::size_t at = 0, spare = parameters_.population - distinct.size(); at < newcomers.size(); ++at) {
        if (!survives[at] && spare == 0) continue;
        if (!survives[at]) --spare;
        members_.push_back(std::move(newcomers[at]));
    }
}

std::vector<Couple> HybridPopulation::choose_couples(Random random, const StopRule& stop) {
    const std::size_t count = std::min(parameters_.couples, members_.size() * (members_.size() - 1) / 2);
    if (parameters_.mating == Mating::mff) return by_mff(count, stop);
    std::vector<Weight> fitness;
    for (const Individual& member : members_) fitness.push_back(member.fitness);
    std::vector<Couple> couples(count);
    couples.resize(parameters_.draws_couples()
                       ? DrawnMating(parameters_).choose(fitness, random, couples)
                       : SffMating(members_.size(), parameters_.most_mates).choose(fitness, couples));
    return couples;
}

// Local search moves jobs between machines, so every member is a lineage of its own.
std::vector<Couple> HybridPopulation::by_mff(std::size_t count, const StopRule& stop) {
    if (!mff_)
        mff_ = MffTable::create(CentredTimes(problem_, most_jobs_per_machine(problem_)), problem_.machines,
                                parameters_.population, simd_);
    std::vector<Lineage> by_rank(members_.size(), kNewLineage);
    Lineages lineages(members_.size());
    lineages.regroup(by_rank);
    lineages.list_members(by_rank);
    mff_->prepare(members_.size() - 1);
    MffMating mating(*mff_, lineages, {members_.size(), count, 1, parameters_.most_mates});
    mating.plan();
    std::vector<std::uint32_t> machine_of;
    for (Rank rank = 0; rank < members_.size() && !stop.reached(); ++rank) {
        machine_of.assign(problem_.size(), kNoMachine);
        for (std::uint32_t machine = 0; machine < problem_.machines; ++machine) {
            for (const JobId job : members_[rank].schedule[machine]) machine_of[job] = machine;
        }
        mff_->store(by_rank[rank], machine_of);
    }
    if (!stop.reached()) mating.match(0, stop);
    if (stop.reached()) return {};
    std::vector<Couple> couples(count);
    couples.resize(mating.choose(couples));
    return couples;
}

double HybridPopulation::mean_fitness() const {
    double sum = 0;
    for (const Individual& member : members_) sum += static_cast<double>(member.fitness);
    return sum / static_cast<double>(members_.size());
}

}  // namespace dfga

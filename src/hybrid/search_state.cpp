#include "hybrid/search_state.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "bounds/pooled.hpp"
#include "hybrid/bounds/compulsory_flow.hpp"
#include "hybrid/local_search/construction.hpp"
#include "hybrid/tuning.hpp"
#include "kernels/dispatch.hpp"

namespace dfga {

using namespace tuning::start;

const Kernels& SearchSetting::kernels() const {
    return kernels_of(execution.simd);
}

RootRelaxation::RootRelaxation(const Problem& problem, Weight to_beat, const SearchSetting& setting)
    : intervals(solve(problem, to_beat, setting)),
      multipliers(problem, intervals),
      costs(guide.empty() ? multipliers.costs() : TimeMultipliers(problem, guide).costs()) {}

PricesByType RootRelaxation::solve(const Problem& problem, Weight to_beat, const SearchSetting& setting) {
    if (!problem.modes && setting.switches.has(Component::compulsory_flow) &&
        CompulsoryFlow::supports(problem)) {
        CompulsoryFlow flow(problem, setting.stop);
        chosen = std::move(flow.jobs);
        return {std::move(flow.multipliers)};
    }
    if (!problem.modes) solve_energy_rows(problem, to_beat, setting);
    if (problem.modes && problem.size() <= kMostModesToPool)
        solve_energy_rows(pooling.emplace(problem).problem, to_beat, setting);
    if (energy_problem != nullptr && !problem.modes) return {energy_prices};
    if (energy_problem != nullptr && pools_well(problem)) return pooling->by_type(energy_prices);
    if (setting.stop.reached()) return PricesByType(problem.types().size());
    const auto lp = std::make_shared<TimeIndexedLp>(problem);
    const std::size_t iterations = std::min<std::size_t>(kFirstIterations, kMostFirstWork / lp->work());
    // The first iterations swing about, so a few are worse than none.
    for (std::size_t done = 0;
         done < iterations && iterations > kFirstIterations / 8 && !setting.stop.reached(); ++done)
        lp->iterate();
    // Beyond the full number, iterations gain less than the time that they take.
    if (iterations < kFirstIterations) time_indexed_lp = lp;
    if (setting.stop.reached() && lp->iterations() == 0) return PricesByType(problem.types().size());
    if (problem.modes) guide = lp->guiding_prices();
    // Whole jobs add about one job's weight to the energy rows' bound.
    if (energy_problem != nullptr &&
        value + problem.mean_weight() < static_cast<double>(TimeMultipliers(problem, lp->prices()).bound())) {
        energy_problem = nullptr;
        energy_lp.reset();
    }
    return lp->prices();
}

void RootRelaxation::solve_energy_rows(const Problem& problem, Weight to_beat, const SearchSetting& setting) {
    if (!EnergyLp::supports(problem) ||
        (problem.has_releases() && !setting.switches.has(Component::energy_intervals)) ||
        (problem.capacity && !setting.switches.has(Component::pooling)))
        return;
    energy_problem = &problem;
    energy_lp = std::make_shared<EnergyLp>(problem, setting.stop);
    energy_lp->solve(to_beat);
    tight_rows = energy_lp->tight_rows();
    basis = energy_lp->basis();
    value = energy_lp->tardy_weight();
    energy_prices = energy_lp->prices();
}

SearchState::SearchState(const Problem& block, const Sequences& initial, const SearchSetting& run)
    : problem(block),
      setting(run),
      population(block, run.parameters, run.execution.simd),
      bound(pooled_bound(block)) {
    add(construct(problem, setting.stop));
    if (!initial.empty()) add(initial);
    population.admit(std::exchange(newcomers, {}), setting.stop);
}

void SearchState::relax() {
    root = std::make_unique<RootRelaxation>(problem, best().fitness, setting);
    bound = std::max(
        {bound, root->multipliers.bound(), root->pooling ? pooled_bound(root->pooling->problem) : 0});
    if (root->chosen.empty()) return;
    add(dealt(problem, root->chosen, LateJobs::drop));
    population.admit(std::exchange(newcomers, {}), setting.stop);
}

void SearchState::construct_by_multipliers(Workers workers) {
    if (!root) return;
    const bool few = problem.size() > kJobsForFewConstructions;
    std::vector<Individual> built(few ? kFewConstructions.size() : kPricedConstructions);
    const auto build = [&](Task task) {
        const std::size_t way = few ? kFewConstructions.at(task.number) : task.number;
        built[task.number] = population.rate(construct(problem, root->costs, way, setting.stop));
    };
    StageGraph({{"construction", built.size(), build}},
               problem.size() < kJobsWorthThreads ? workers.at_most(1) : workers)
        .run();
    population.admit(std::move(built), setting.stop);
}

Sequences SearchState::placed(std::span<const JobId> selection) const {
    if (!problem.modes) return list_scheduled(problem, selection);
    const Pooling& pooling = root->pooling.value();
    std::vector<JobId> jobs(selection.begin(), selection.end());
    std::stable_sort(jobs.begin(), jobs.end(), [&](JobId a, JobId b) {
        return pooling.problem.latest_start(a) < pooling.problem.latest_start(b);
    });
    for (JobId& job : jobs) job = pooling.jobs[job];
    return dealt_by_slack(problem, jobs);
}

void SearchState::add(News findings) {
    if (findings.schedule) add(std::move(*findings.schedule));
    if (findings.infeasible) news.infeasible = std::move(findings.infeasible);
    if (findings.selection && !(news.selection && news.selection->whole))
        news.selection = std::move(findings.selection);
    std::move(findings.cuts.begin(), findings.cuts.end(), std::back_inserter(news.cuts));
    if (!findings.job_multipliers.empty()) news.job_multipliers = std::move(findings.job_multipliers);
}

// Easy problems end in the first, short generations. Setting a search up takes a pass over all jobs.
void SearchState::begin_generation() {
    const std::size_t first =
        std::max(std::min<std::size_t>(3'000, 30 * problem.job_count()), problem.size() / 16);
    const std::size_t most = std::clamp<std::size_t>(kMovesPerJob * problem.job_count(), 50'000, 1'000'000);
    moves = std::min(moves == 0 ? first : moves * 3 / 2, most);
    ++generation;
}

void SearchState::end_generation() {
    assert(std::none_of(newcomers.begin(), newcomers.end(), [&](const Individual& each) {
        return problem.has_job_twice(each.schedule) || problem.has_job_twice(each.infeasible) ||
               each.fitness != problem.tardy_weight(each.schedule);
    }));
    population.admit(std::exchange(newcomers, {}), setting.stop);
    assert(bound <= best().fitness);
}

}  // namespace dfga

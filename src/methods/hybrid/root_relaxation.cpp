#include "methods/hybrid/root_relaxation.hpp"

#include <algorithm>

#include "methods/bounds/pooled.hpp"
#include "methods/hybrid/bounds/compulsory_flow.hpp"
#include "methods/hybrid/local_search/construction.hpp"

namespace dfga {

using namespace tuning::start;

RootRelaxation::RootRelaxation(const Problem& block, Weight to_beat, const SearchSetting& setting)
    : problem(block),
      multipliers(problem, solve(to_beat, setting)),
      bound(std::max(multipliers.bound(), pooling ? pooled_bound(pooling->problem) : 0)) {
    if (problem.side) {
        solve_with_deadlines(to_beat, setting);
    } else if (costs.empty()) {
        costs = multipliers.costs();
    }
}

void RootRelaxation::solve_with_deadlines(Weight to_beat, const SearchSetting& setting) {
    if (!setting.switches.has(Component::deadline_rows) || !DeadlinePooling::suits(problem)) return;
    const Problem& pooled = deadlines.emplace(problem).problem();
    if (pooled.size() == 0 || !solve_energy_rows(pooled, to_beat, setting) || energy_lp->shares().empty()) {
        energy_problem = nullptr;
        return;
    }
    bound = energy_lp->bound();
    for (JobId job = 0; job < pooled.size(); ++job) {
        if (energy_lp->shares()[job] > 1 - 1e-6) chosen.push_back(job);
    }
    const std::vector<double> on_time = TimeMultipliers(pooled, energy_prices).costs();
    Problem without_deadlines = pooled;
    without_deadlines.deadline = {};
    std::vector<double> in_all = TimeMultipliers(without_deadlines, energy_prices).costs();
    for (JobId job = 0; job < pooled.size(); ++job)
        in_all[job] -= std::max(on_time[job] - static_cast<double>(pooled.weight[job]), 0.0);
    costs = deadlines->by_whole_job(on_time);
    job_prices = deadlines->by_whole_job(in_all);
}

PricesByType RootRelaxation::solve(Weight to_beat, const SearchSetting& setting) {
    const Switches& switches = setting.switches;
    if (problem.side) return PricesByType(1);
    if (problem.modes) {
        if (problem.size() <= kMostModesToPool && switches.has(Component::pooling) &&
            solve_energy_rows(pooling.emplace(problem).problem, to_beat, setting) && pools_well(problem))
            return pooling->by_type(energy_prices);
        prices_by_type = true;
        return solve_time_indexed(setting);
    }
    if (switches.has(Component::compulsory_flow) && CompulsoryFlow::supports(problem)) {
        CompulsoryFlow flow(problem, setting.stop);
        chosen = std::move(flow.jobs);
        return {std::move(flow.multipliers)};
    }
    if (solve_energy_rows(problem, to_beat, setting)) return {energy_prices};
    return solve_time_indexed(setting);
}

bool RootRelaxation::solve_energy_rows(const Problem& rows_of, Weight to_beat, const SearchSetting& setting) {
    if (!EnergyLp::supports(rows_of, setting.switches.has(Component::energy_intervals))) return false;
    energy_problem = &rows_of;
    energy_lp = std::make_shared<EnergyLp>(rows_of, setting.stop);
    energy_lp->solve(to_beat);
    tight_rows = energy_lp->tight_rows();
    basis = energy_lp->basis();
    value = energy_lp->tardy_weight();
    energy_prices = energy_lp->prices();
    return true;
}

PricesByType RootRelaxation::solve_time_indexed(const SearchSetting& setting) {
    const StopRule& stop = setting.stop;
    if (stop.reached()) return PricesByType(problem.types().size());
    const auto lp = std::make_shared<TimeIndexedLp>(problem, stop);
    const std::size_t iterations = std::min<std::size_t>(kFirstIterations, kMostFirstWork / lp->work());
    // The first iterations swing about, so a few are worse than none.
    while (lp->iterations() < iterations && iterations > kFirstIterations / 8 && !stop.reached())
        lp->iterate(setting.execution.workers());
    if (stop.reached() && lp->iterations() == 0) return PricesByType(problem.types().size());
    // Beyond the full number, iterations gain less than the time that they take.
    if (iterations < kFirstIterations) time_indexed_lp = lp;
    if (prices_by_type && lp->iterations() > 0)
        costs = TimeMultipliers(problem, lp->guiding_prices()).costs();
    // Whole jobs add about one job's weight to the energy rows' bound.
    if (energy_problem != nullptr &&
        value + problem.mean_weight() < static_cast<double>(TimeMultipliers(problem, lp->prices()).bound())) {
        energy_problem = nullptr;
        energy_lp.reset();
    }
    return lp->prices();
}

Sequences RootRelaxation::placed(std::span<const JobId> selection) const {
    if (deadlines) return deadlines->placed(selection);
    if (!pooling) return list_scheduled(problem, selection);
    const Problem& pooled = pooling->problem;
    std::vector<JobId> jobs(selection.begin(), selection.end());
    std::ranges::stable_sort(jobs, {}, [&](JobId job) { return pooled.latest_start(job); });
    for (JobId& job : jobs) job = pooling->jobs[job];
    return dealt_by_slack(problem, jobs);
}

}  // namespace dfga

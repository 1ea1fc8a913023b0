#include "hybrid/stretch_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "bounds/pooled.hpp"
#include "local_search/construction.hpp"
#include "runtime/stage_graph.hpp"

namespace dfga {
namespace {

/// Below this many jobs a construction is quicker than starting a thread.
constexpr std::size_t kJobsWorthThreads = 5'000;
/// Above this many, each takes long, so only the two that tend to do best are made.
constexpr std::size_t kJobsForFewConstructions = 100'000;
constexpr std::array<std::size_t, 2> kFewConstructions = {2, 3};
/// Enough for prices that guide well. The bound goes on rising beside the search.
constexpr std::size_t kFirstIterations = 400;
constexpr std::size_t kMostFirstWork = 400'000'000;

}  // namespace

StretchSearch::StretchSearch(const Problem& stretch, const Sequences& initial, const Setting& run)
    : problem(stretch),
      setting(run),
      population(stretch, run.parameters, run.execution.simd),
      bound(pooled_bound(stretch)) {
    std::vector<Individual> first = {population.rate(construct(problem, setting.stop))};
    if (!initial.empty()) first.push_back(population.rate(initial));
    population.admit(std::move(first), setting.stop);
}

void StretchSearch::price_time() {
    if (problem.has_releases()) {
        time_indexed_lp = std::make_unique<TimeIndexedLp>(problem);
        const std::size_t iterations =
            std::min<std::size_t>(kFirstIterations, kMostFirstWork / time_indexed_lp->work());
        // The first iterations swing about, so a few are worse than none.
        for (std::size_t done = 0;
             done < iterations && iterations > kFirstIterations / 8 && !setting.stop.reached(); ++done)
            time_indexed_lp->iterate();
        time_prices.emplace(problem, time_indexed_lp->prices());
    } else {
        energy_lp = std::make_unique<EnergyLp>(problem, setting.stop);
        energy_lp->solve(best().fitness);
        time_prices.emplace(problem, energy_prices = energy_lp->prices());
        relaxed_weight = energy_lp->tardy_weight();
        energy_basis = energy_lp->basis();
    }
    bound = std::max(bound, time_prices->bound());
    costs = time_prices->costs();
    machine_price =
        std::ldexp(static_cast<double>(time_prices->until(problem.due.back())), -time_prices->shift());
}

void StretchSearch::construct_by_prices(Workers workers) {
    if (!time_prices) return;
    const bool few = problem.size() > kJobsForFewConstructions;
    std::vector<Individual> built(few ? kFewConstructions.size() : kPricedConstructions);
    const auto build = [&](Task task) {
        const std::size_t way = few ? kFewConstructions.at(task.number) : task.number;
        built[task.number] = population.rate(construct(problem, costs, way, setting.stop));
    };
    StageGraph({{"construction", built.size(), build}},
               problem.size() < kJobsWorthThreads ? workers.at_most(1) : workers)
        .run();
    population.admit(std::move(built), setting.stop);
}

}  // namespace dfga

#include "methods/hybrid/search_state.hpp"

#include <algorithm>
#include <cassert>

#include "methods/bounds/pooled.hpp"
#include "methods/hybrid/local_search/construction.hpp"
#include "methods/hybrid/tuning.hpp"
#include "methods/sequencing/batch_dispatch.hpp"

namespace dfga {

using namespace tuning::start;

SearchState::SearchState(const Problem& block, const Sequences& initial, const SearchSetting& run)
    : problem(block),
      setting(run),
      population(block, run.parameters, run.execution.simd),
      bound(pooled_bound(block)),
      width(run.switches.first_width) {
    add(problem.side ? dispatch_batches(problem, setting.stop) : construct(problem, setting.stop));
    if (!initial.empty()) add(initial);
    population.admit(std::exchange(newcomers, {}), setting.stop);
}

void SearchState::relax() {
    root = std::make_unique<RootRelaxation>(problem, best().fitness, setting);
    bound = std::max(bound, root->bound);
    if (root->chosen.empty()) return;
    if (problem.side) news.infeasible = root->placed(root->chosen);
    add(problem.side ? problem.without_late_jobs(*news.infeasible)
                     : dealt(problem, root->chosen, LateJobs::drop));
    population.admit(std::exchange(newcomers, {}), setting.stop);
}

void SearchState::construct_by_multipliers(Workers workers) {
    if (!root || problem.side) return;
    const bool few = problem.size() > kJobsForFewConstructions;
    std::vector<Individual> built(few ? kFewConstructions.size() : kPricedConstructions);
    const auto build = [&](Task task) {
        const std::size_t way = few ? kFewConstructions.at(task.number) : task.number;
        built[task.number] = population.rate(construct(problem, root->costs, way, setting.stop));
    };
    (problem.size() < kJobsWorthThreads ? workers.at_most(1) : workers).fork(built.size(), build);
    population.admit(std::move(built), setting.stop);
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
    const std::size_t by_size = kMovesPerJob * problem.job_count();
    const std::size_t first = std::max(std::min(kFewMoves, by_size), problem.size() / 16);
    const std::size_t most = std::clamp<std::size_t>(by_size, 50'000, 1'000'000);
    moves = std::min(moves == 0 ? first : std::max(moves * 3 / 2, std::min(moves * 3, kFewMoves)), most);
    ++generation;
    // By the square root, so that each replica's own work still grows without limit.
    if (moves == most && width * (width + 1) <= kWidening * ++full_generations)
        width += width * std::max(kReplicaBytes, kReplicaBytesPerMode * problem.size()) <= setting.table_bytes
                     ? 1
                     : 0;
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

#include "hybrid/block_search.hpp"

#include <algorithm>

#include "hybrid/local_search/construction.hpp"
#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::lazy;

bool has_few_releases(const Problem& problem) {
    const auto free = static_cast<std::size_t>(std::count(problem.release.begin(), problem.release.end(), 0));
    return problem.has_releases() && !problem.modes &&
           (problem.size() - free) * kJobsPerLazyRelease <= problem.size() &&
           std::count(problem.processing.begin(), problem.processing.end(), 0) == 0;
}

}  // namespace

BlockSearch::BlockSearch(const Problem& problem, const Sequences& initial, const SearchSetting& setting)
    : problem_(problem), setting_(setting) {
    if (!setting.switches.has(Component::lazy_releases) || !has_few_releases(problem)) {
        state_ = std::make_unique<SearchState>(problem, initial, setting);
        return;
    }
    Sequences first = construct(problem, setting.stop);
    if (!initial.empty() && problem.tardy_weight(initial) <= problem.tardy_weight(first)) first = initial;
    lazy_ = std::make_unique<Lazy>(Lazy{problem, first, problem.tardy_weight(first)});
    lazy_->relaxed.release = {};
    for (auto& sequence : first) std::sort(sequence.begin(), sequence.end());
    state_ = std::make_unique<SearchState>(lazy_->relaxed, first, setting);
    check_release_dates();
}

void BlockSearch::relax(bool keep_programs) {
    state_->relax();
    if (!keep_programs) state_->root->energy_lp.reset();
}

void BlockSearch::construct_by_multipliers(Workers workers) {
    state_->construct_by_multipliers(workers);
    check_release_dates();
}

void BlockSearch::check_release_dates() {
    if (!lazy_) return;
    const Individual& best = state_->best();
    Sequences valid = problem_.without_late_jobs(best.schedule);
    const Weight fitness = problem_.tardy_weight(valid);
    if (fitness < lazy_->fitness) {
        lazy_->schedule = std::move(valid);
        lazy_->fitness = fitness;
    }
    lazy_->failures = lazy_->fitness > best.fitness && state_->generation > 0 ? lazy_->failures + 1 : 0;
}

void BlockSearch::take_on_release_dates() {
    end_turn();
    const std::unique_ptr<Lazy> lazy = std::move(lazy_);
    const std::unique_ptr<SearchState> relaxed =
        std::exchange(state_, std::make_unique<SearchState>(problem_, lazy->schedule, setting_));
    state_->bound = std::max(state_->bound, relaxed->bound);
    state_->generation = relaxed->generation;
    state_->news.infeasible = relaxed->best().schedule;
    state_->relax();
    state_->construct_by_multipliers({});
}

bool BlockSearch::begin_turn() {
    if (lazy_ && (lazy_->failures > kMostLazyFailures || !state_->open())) take_on_release_dates();
    if (state_->neighbourhood) return false;
    state_->neighbourhood =
        std::make_unique<Neighbourhood>(state_->problem, state_->root->costs, setting_.kernels());
    state_->neighbourhood->reassigns = state_->problem.modes && state_->has(Component::reassignment);
    state_->moves = 0;
    // The longest tasks first, so that no core is left with one at the end.
    for (const auto add : {add_provers, add_column_generation, add_packing, add_annealing, add_children}) {
        if (state_->open()) add(*state_, parts_);
    }
    return true;
}

void BlockSearch::end_turn() {
    parts_.clear();
    state_->neighbourhood.reset();
}

void BlockSearch::prepare() {
    state_->begin_generation();
    for (const auto& part : parts_) part->prepare(*state_);
}

void BlockSearch::conclude() {
    const Weight before = state_->best().fitness;
    state_->news = {};
    state_->proving = false;
    for (const auto& part : parts_) part->publish(*state_);
    state_->end_generation();
    if (state_->best().fitness < before) state_->news.schedule = state_->best().schedule;
    state_->stalled = state_->news.schedule ? 0 : state_->stalled + 1;
    check_release_dates();
}

double BlockSearch::mean_fitness() const {
    return std::max(state_->population.mean_fitness(), static_cast<double>(fitness()));
}

}  // namespace dfga

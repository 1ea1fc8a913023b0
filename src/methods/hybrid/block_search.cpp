#include "methods/hybrid/block_search.hpp"

namespace dfga {

void BlockSearch::relax(bool keep_programs) {
    state_.relax();
    if (!keep_programs) state_.root->energy_lp.reset();
}

void BlockSearch::offer(const Sequences& solution) {
    const Problem& problem = state_.problem;
    const Weight before = fitness();
    const Weight hoped = problem.unplaced_weight(solution);
    if (hoped >= before) return;
    state_.add(problem.without_late_jobs(solution));
    state_.end_generation();
    if (fitness() < before) state_.news.schedule = best();
    if (hoped < fitness()) state_.news.infeasible = solution;
}

bool BlockSearch::begin_turn() {
    if (std::exchange(has_turn_, true)) return false;
    state_.moves = 0;
    // The other parts take it that a job that is left out makes no other job worse off.
    if (state_.problem.side) {
        if (!state_.setting.stop.reached()) add_sequencing_parts(state_, parts_);
        return true;
    }
    state_.neighbourhood = std::make_unique<Neighbourhood>(state_.problem, state_.root->costs,
                                                           state_.setting.kernels(), state_.setting.stop);
    state_.neighbourhood->reassigns = state_.neighbourhood->choices && state_.has(Component::reassignment);
    // The longest tasks first, so that no core is left with one at the end.
    for (const auto add :
         {add_stepwise_parts, add_column_generation, add_packing, add_annealing, add_children}) {
        if (open() && !state_.setting.stop.reached()) add(state_, parts_);
    }
    return true;
}

void BlockSearch::end_turn() {
    has_turn_ = false;
    parts_.clear();
    state_.neighbourhood.reset();
}

void BlockSearch::prepare() {
    state_.begin_generation();
    for (const auto& part : parts_) part->prepare(state_);
}

void BlockSearch::conclude() {
    const Weight before = fitness();
    state_.news = {};
    for (const auto& part : parts_) part->publish(state_);
    state_.end_generation();
    if (fitness() < before) state_.news.schedule = best();
    state_.stalled = state_.news.schedule ? 0 : state_.stalled + 1;
}

}  // namespace dfga

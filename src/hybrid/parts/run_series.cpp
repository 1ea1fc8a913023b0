#include "hybrid/parts/run_series.hpp"

#include <cmath>

#include "hybrid/tuning.hpp"

namespace dfga {

using namespace tuning::series;

RunSeries::RunSeries(const SearchState& state, Component component, std::uint64_t number)
    : component_(component), number_(number), groups_(AnnealingRun::groups(state.problem)) {}

Part::Shape RunSeries::shape() const {
    return {name_of(component_), groups_, 1 + (groups_ > 1 ? AnnealingRun::kMostRounds : 0)};
}

void RunSeries::activate(const SearchState& state, bool active) {
    active_ = active;
    best_ = state.best().fitness;
}

void RunSeries::work(const SearchState& state, Task task) {
    const StopRule& stop = state.setting.stop;
    if (!active_ || stop.reached()) return;
    const Random random(state.setting.parameters.seed, Stream::mating,
                        {static_cast<std::uint64_t>(state.generation), number_});
    if (groups_ == 1) return work_alone(state, random);
    if (task.round > 0) {
        if (run_) run_->work(task.round - 1, task.number, stop);
    } else if (task.number == 0) {
        begin_step(state, group_moves(state), random);
    }
}

void RunSeries::publish(SearchState& state) {
    if (active_ && run_ && groups_ > 1) end_step(state, *run_);
    if (found_) state.add(std::move(*found_));
    found_.reset();
}

std::size_t RunSeries::group_moves(const SearchState& state) const {
    const auto moves =
        static_cast<std::size_t>((2 - state.children_effort) * static_cast<double>(state.moves));
    return std::min(kShare * moves, kMostMovesInAGeneration / groups_);
}

Weight RunSeries::next_target(const SearchState& state) const {
    const auto best = static_cast<double>(best_);
    const double reached = run_ ? std::min(run_->score(), best) : best;
    const double gap = (run_ ? kGapLeft : kFirstGapLeft) * (reached - static_cast<double>(state.bound));
    return std::clamp(state.bound + static_cast<Weight>(std::ceil(gap)), state.bound, best_ - 1);
}

std::size_t RunSeries::take_length(const Problem& problem, double& moves_per_job, double growth) {
    const double now = std::exchange(moves_per_job, std::min(moves_per_job * growth, kMostMovesPerJob));
    return static_cast<std::size_t>(now * static_cast<double>(problem.job_count()));
}

void RunSeries::begin_step(const SearchState& state, std::size_t moves, Random random) {
    if (!run_ || run_->finished()) {
        auto next = plan(state, random);
        if (!next) return run_.reset();
        if (!state.has(Component::subset_exchange)) next->subset_exchanges = 0;
        run_.emplace(state.problem, *state.neighbourhood, state.root->costs, std::move(*next));
    }
    run_->begin(moves, random, state.setting.stop);
}

void RunSeries::end_step(const SearchState& state, AnnealingRun& run) {
    if (auto schedule = run.end(best_, state.bound)) {
        const Weight fitness = state.problem.tardy_weight(*schedule);
        if (!found_ || fitness < best_) found_ = std::move(schedule);
        best_ = std::min(best_, fitness);
    }
}

// With one group there is nothing to wait for, so short steps follow each other within the generation.
void RunSeries::work_alone(const SearchState& state, const Random& random) {
    const std::size_t budget = group_moves(state);
    for (std::size_t used = 0; used < budget && best_ > state.bound && !state.setting.stop.reached();) {
        begin_step(state, budget - used, random.branch(used));
        if (!run_) return;
        AnnealingRun& run = *run_;
        run.work(0, 0, state.setting.stop);
        used += run.moves_begun() + kSetUpMovesPerJob * state.problem.job_count();
        end_step(state, run);
    }
}

}  // namespace dfga

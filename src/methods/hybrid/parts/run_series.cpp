#include "methods/hybrid/parts/run_series.hpp"

#include <cmath>

#include "methods/hybrid/tuning.hpp"

namespace dfga {

using namespace tuning::series;

RunSeries::RunSeries(const SearchState& state, Component component, std::uint64_t number)
    : component_(component), number_(number), groups_(AnnealingRun::groups(state.problem)) {}

void RunSeries::activate(const SearchState& state, bool active) {
    active_ = active;
    best_ = state.best().fitness;
}

void RunSeries::work(const SearchState& state, Task /*task*/) {
    if (!active_) return;
    const Random random(state.setting.parameters.seed, Stream::mating,
                        {static_cast<std::uint64_t>(state.generation), number_, replica_});
    const std::size_t budget = group_moves(state);
    for (std::size_t used = 0; used < budget && best_ > state.bound && !state.setting.stop.reached();) {
        const std::size_t moves = step(state, budget - used, random.branch(used));
        // The next step of several groups would be short, and mostly its set-up.
        if (moves == 0 || groups_ > 1) return;
        used += moves + kSetUpMovesPerJob * state.problem.job_count();
    }
}

void RunSeries::publish(SearchState& state) {
    if (found_) state.add(std::move(*found_));
    found_.reset();
}

std::size_t RunSeries::group_moves(const SearchState& state) const {
    const auto moves =
        static_cast<std::size_t>((2 - state.children_effort) * static_cast<double>(state.moves));
    return std::min(kShare * moves / replicas(), kMostMovesInAGeneration / groups_);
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

std::size_t RunSeries::step(const SearchState& state, std::size_t moves, Random random) {
    if (!running()) {
        auto next = plan(state, random);
        run_.reset();
        if (!next) return 0;
        if (!state.has(Component::subset_exchange)) next->subset_exchanges = 0;
        run_.emplace(state.problem, *state.neighbourhood, state.root->costs, std::move(*next));
    }
    AnnealingRun& run = run_.value();
    const std::size_t done =
        run.anneal_for(moves, random, state.setting.stop, state.setting.execution.workers());
    if (auto schedule = run.take_stock(best_, state.bound)) {
        const Weight fitness = state.problem.tardy_weight(*schedule);
        if (!found_ || fitness < best_) found_ = std::move(schedule);
        best_ = std::min(best_, fitness);
    }
    return done;
}

}  // namespace dfga

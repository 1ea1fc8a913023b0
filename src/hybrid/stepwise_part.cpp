#include "hybrid/stepwise_part.hpp"

#include <algorithm>
#include <cassert>

#include "hybrid/search_state.hpp"

namespace dfga {

void StepwisePart::prepare(SearchState& state) {
    learn(state.news);
}

void StepwisePart::work(const SearchState& state, Task /*task*/) {
    // The longer the best schedule stands, the likelier it is that only the proof is missing, or a schedule
    // that only the strongest search can find.
    const double pace = std::min(1 + tuning::provers::kPaceGrowth * static_cast<double>(state.stalled),
                                 tuning::provers::kMostPace);
    const double work =
        static_cast<double>(share_ * state.moves) * (proves() || set_a_record_ ? pace : 1 / pace);
    const std::size_t parts = fades_ ? std::min(state.width, 1 + idle_) : replicas();
    advance(state.best().fitness, static_cast<std::size_t>(work) / parts, state.setting.stop,
            state.setting.execution.workers());
}

void StepwisePart::publish(SearchState& state) {
    assert(bound_ <= state.best().fitness &&
           (!found_.schedule || state.problem.is_solution(*found_.schedule)));
    const bool record =
        found_.schedule && state.problem.tardy_weight(*found_.schedule) < state.best().fitness;
    const bool gained =
        bound_ > std::exchange(published_, bound_) || record || (found_.selection && found_.selection->whole);
    idle_ = gained ? idle_ / 2 : std::min(idle_ + 1, state.width);
    set_a_record_ = set_a_record_ || record;
    state.bound = std::max(state.bound, bound_);
    state.add(take_findings());
}

}  // namespace dfga

#include "methods/hybrid/stepwise_part.hpp"

#include <algorithm>
#include <cassert>

#include "methods/hybrid/search_state.hpp"

namespace dfga {

void StepwisePart::prepare(SearchState& state) {
    learn(state.news);
}

// The longer the best schedule stands, the likelier it is that only the proof is missing, or a schedule that
// only the strongest search can find.
double StepwisePart::pace(const SearchState& state) const {
    using namespace tuning::provers;
    const double raised = std::min(1 + kPaceGrowth * static_cast<double>(state.stalled), kMostPace);
    if (fades())
        return (idle_ < kPatience ? raised : 1) / static_cast<double>(std::min(state.width, 1 + idle_));
    return (proves() || set_a_record_ ? raised : 1 / raised) / static_cast<double>(replicas());
}

void StepwisePart::work(const SearchState& state, Task /*task*/) {
    advance(state.best().fitness,
            static_cast<std::size_t>(static_cast<double>(share_ * state.moves) * pace(state)),
            state.setting.stop, state.setting.execution.workers());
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

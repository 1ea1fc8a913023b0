#pragma once

#include "hybrid/bounds/prover.hpp"
#include "hybrid/search_state.hpp"
#include "hybrid/tuning.hpp"

namespace dfga {

/// A prover, and its work for each move of the generation in rough nanoseconds. A move itself takes about
/// 100.
struct Proving {
    std::unique_ptr<Prover> prover;
    std::size_t share = 0;

    void work(const SearchState& state) const {
        // The longer the best schedule stands, the likelier it is that only the proof is missing.
        const double pace = std::min(1 + tuning::provers::kPaceGrowth * static_cast<double>(state.stalled),
                                     tuning::provers::kMostPace);
        const double work = static_cast<double>(share * state.moves) * state.width * pace;
        if (prover) prover->advance(state.best().fitness, static_cast<std::size_t>(work), state.setting.stop);
    }

    void publish(SearchState& state) const {
        if (!prover) return;
        state.bound = std::max(state.bound, prover->bound());
        state.proving = state.proving || !prover->finished();
        state.add(prover->take_findings());
    }
};

}  // namespace dfga

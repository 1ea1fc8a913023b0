#pragma once

#include "bounds/prover.hpp"
#include "bounds/time_indexed_lp.hpp"

namespace dfga {

/// Goes on with the time-indexed program, and proves what its prices allow.
class TimePriceSearch final : public Prover {
public:
    TimePriceSearch(const Problem& problem, TimeIndexedLp& lp) : problem_(problem), lp_(lp) {}

private:
    static constexpr std::size_t kIterationsPerBound = 16;
    /// By then the bound hardly moves.
    static constexpr std::size_t kMostIterations = 8'000;

    std::size_t step(Weight /*to_beat*/) override {
        lp_.iterate();
        if (lp_.iterations() % kIterationsPerBound == 0) prove(TimePrices(problem_, lp_.prices()).bound());
        if (lp_.iterations() >= kMostIterations) finish();
        return lp_.work() * 5 / 4;
    }

    const Problem& problem_;
    TimeIndexedLp& lp_;
};

}  // namespace dfga

#pragma once

#include <memory>

#include "methods/hybrid/bounds/time_indexed_lp.hpp"
#include "methods/hybrid/stepwise_part.hpp"

namespace dfga {

/// Goes on with the time-indexed program, and proves what its multipliers allow.
class TimeIndexedBound final : public StepwisePart {
public:
    TimeIndexedBound(const Problem& problem, std::shared_ptr<TimeIndexedLp> lp)
        : problem_(problem), lp_(std::move(lp)) {}

private:
    std::size_t step(Weight /*to_beat*/) override {
        lp_->iterate(workers());
        if (lp_->iterations() % tuning::time_indexed::kIterationsPerBound == 0)
            prove(TimeMultipliers(problem_, lp_->prices()).bound());
        if (lp_->iterations() >= tuning::time_indexed::kMostIterations) finish();
        return lp_->work() * 5 / 4;
    }

    const Problem& problem_;
    std::shared_ptr<TimeIndexedLp> lp_;
};

}  // namespace dfga

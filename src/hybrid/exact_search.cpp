#include "hybrid/exact_search.hpp"

#include <algorithm>

namespace dfga {
namespace {

/// Beyond this the Pareto lists are too long, or the master converges too slowly.
constexpr std::size_t kMostJobsForColumns = 400;
/// The tariff guides the first beams, which are often enough.
constexpr std::size_t kHeadStart = 20'000'000;
/// A beam keeps a link for every state of every layer.
constexpr std::size_t kMostLinks = 40'000'000;
/// A layer cannot be interrupted.
constexpr std::size_t kMostLayerLimits = 1'500'000;

}  // namespace

ExactSearch::ExactSearch(const Problem& problem, const Tariff& tariff, const StopRule& stop)
    : problem_(problem), energy_(problem, tariff), to_beat_(problem.total_weight()) {
    if (problem.size() <= kMostJobsForColumns)
        columns_ = std::make_unique<ColumnGeneration>(problem, tariff.costs(), stop);
}

void ExactSearch::learn_from(const Sequences& schedule) {
    if (pricing()) columns_->add_columns(schedule);
}

std::size_t ExactSearch::step(Weight to_beat) {
    to_beat_ = std::min(to_beat_, to_beat);
    if (bound() >= to_beat_) {
        finish();
        return 0;
    }
    if (!beam_ && pricing() && column_work_ + kHeadStart <= 2 * beam_work_) {
        const std::size_t work = columns_->step();
        column_work_ += work;
        prove(columns_->bound());
        return work;
    }
    const std::size_t work = beam_ ? beam_->step(to_beat_) : start_beam();
    beam_work_ += work;
    prove(beam_->bound());
    if (beam_->finished()) end_beam();
    return work;
}

std::size_t ExactSearch::start_beam() {
    const MachineKnapsack* const knapsack = column_work_ > 0 && columns_ ? columns_->relaxation() : nullptr;
    if (knapsack == nullptr) {
        if (column_work_ > 0) columns_.reset();
        beam_ = std::make_unique<BeamSearch>(problem_, energy_, width_);
        return problem_.size();
    }
    beam_ = std::make_unique<BeamSearch>(problem_, *knapsack, width_);
    return knapsack->work();
}

void ExactSearch::end_beam() {
    if (beam_->stuck()) {
        near_miss_ = beam_->schedule();
    } else {
        schedule_ = beam_->schedule();
        to_beat_ = problem_.tardy_weight(*schedule_);
    }
    beam_.reset();
    if (2 * width_ <= std::min(kMostLinks / problem_.size(), kMostLayerLimits / problem_.machines)) {
        width_ *= 2;
    } else if (!pricing()) {
        finish();
    }
}

}  // namespace dfga

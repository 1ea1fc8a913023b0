#include "hybrid/exact/exact_search.hpp"

#include <algorithm>
#include <cassert>

#include "hybrid/exact/due_date_beam.hpp"
#include "hybrid/exact/time_window_beam.hpp"

#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::beams;

/// On long machines, the jobs far from the start and from any drop in the price of time. There it hardly
/// matters which machine takes a job.
std::vector<bool> far_from_bottlenecks(const Problem& problem, const TimeMultipliers& prices) {
    const std::size_t reach = kReachPerMachine * problem.machines;
    if (problem.has_releases() || problem.size() < kFewestReaches * reach) return {};
    const auto rate = [&](std::size_t job) {
        return job < problem.size() ? prices.until(problem.due[job] + 1) - prices.until(problem.due[job]) : 0;
    };
    std::vector<bool> far(problem.size());
    for (std::size_t job = reach; job < problem.size(); ++job)
        far[job] = rate(job - reach / 2) - rate(job + reach) <= rate(job) / 256;
    return far;
}

}  // namespace

ExactSearch::ExactSearch(const Problem& problem, const TimeMultipliers& time_prices, const Kernels& kernels,
                         std::size_t most_bytes)
    : problem_(problem),
      time_relaxation_(problem, time_prices),
      time_bound_(time_prices.bound()),
      easy_(far_from_bottlenecks(problem, time_prices)),
      pricing_(Pricing::suits(problem) ? std::make_unique<Pricing>(problem, kernels) : nullptr),
      most_bytes_(most_bytes),
      to_beat_(problem.total_weight()) {
    if (!pricing_) return;
    ascent_ = std::make_unique<VolumeAlgorithm>(problem, *pricing_);
    suggestion_ = time_prices.costs();
}

std::size_t ExactSearch::step(Weight to_beat) {
    to_beat_ = std::min(to_beat_, to_beat);
    if (bound() >= to_beat_) {
        finish();
        return 0;
    }
    const std::size_t head_start = problem_.has_releases() ? 0 : kHeadStart;
    if (!beam_ && ascending() && price_work_ + head_start <= beam_work_) return improve_prices();
    const std::size_t work = beam_ ? beam_->step(to_beat_) : start_beam();
    beam_work_ += work;
    prove(beam_->bound());
    if (beam_->finished()) end_beam();
    return work;
}

std::size_t ExactSearch::improve_prices() {
    const std::size_t work =
        suggestion_.empty() ? ascent_->step(to_beat_) : ascent_->suggest(std::exchange(suggestion_, {}));
    price_work_ += work;
    prove(ascent_->bound());
    return work;
}

std::size_t ExactSearch::start_beam() {
    const bool priced = price_work_ > 0 && !ascent_->prices().empty() && ascent_->bound() >= time_bound_ &&
                        pricing_->solve(ascent_->prices());
    const Relaxation& guide = priced ? static_cast<const Relaxation&>(*pricing_) : time_relaxation_;
    if (problem_.has_releases()) {
        beam_ = std::make_unique<TimeWindowBeam>(problem_, guide, width_);
    } else {
        beam_ = std::make_unique<DueDateBeam>(problem_, guide, width_, easy_);
    }
    return priced ? pricing_->work() : problem_.size();
}

void ExactSearch::end_beam() {
    if (beam_->stuck()) {
        found().infeasible = beam_->schedule();
    } else {
        found().schedule = beam_->schedule();
        assert(!found().schedule || problem_.is_solution(*found().schedule));
        to_beat_ = problem_.tardy_weight(found().schedule.value_or(Sequences()));
    }
    beam_.reset();
    const std::size_t bytes_per_job = problem_.has_releases() ? 2 * (200 + 8 * problem_.machines) : 8;
    if (2 * width_ <=
        std::min(most_bytes_ / bytes_per_job / problem_.size(), kMostLayerLimits / problem_.machines)) {
        width_ *= 2;
    } else if (!ascending()) {
        finish();
    }
}

}  // namespace dfga

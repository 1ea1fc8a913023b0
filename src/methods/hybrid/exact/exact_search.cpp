#include "methods/hybrid/exact/exact_search.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "methods/hybrid/exact/due_date_beam.hpp"
#include "methods/hybrid/exact/time_window_beam.hpp"

#include "methods/hybrid/tuning.hpp"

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
    for (JobId job = 0; job < problem.size(); ++job) {
        jobs_.push_back(job);
        weights_.push_back(static_cast<float>(problem.weight[job] << pricing_->shift));
    }
    suggestion_ = time_prices.costs();
}

// A small problem's proof, and the end of an ascent, come without any gain before them.
bool ExactSearch::fades() const {
    using namespace tuning::provers;
    if (problem_.machines <= kMostMachinesToAscend && ascending() && prices_lead()) return false;
    return problem_.machines > kFewMachines || problem_.size() > kFewJobs;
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
    const bool suggested = !suggestion_.empty();
    std::vector<double> trial = std::exchange(suggestion_, {});
    if (!suggested) {
        if (!ascent_.running())
            ascent_.begin(prices_, steps_ = std::max(2 * steps_, kFirstStepsPerMachine * problem_.machines));
        for (const float price : ascent_.next_trial()) trial.push_back(std::ldexp(price, -pricing_->shift));
    }
    if (!pricing_->solve(trial)) {
        pricing_.reset();
        return 0;
    }
    if (prices_.empty() || pricing_->level() > level_) {
        level_ = pricing_->level();
        prices_.assign(pricing_->price.begin(), pricing_->price.end());
        prove(static_cast<Weight>(std::max<Int128>(ceil_shift(level_, pricing_->shift), 0)));
    }
    if (!suggested && ascent_.wants_demand()) {
        const auto machines = static_cast<float>(problem_.machines);
        std::vector<float> lack(problem_.size(), 1);
        for (const JobId job : pricing_->best_sequence(0)) lack[job] -= machines;
        ascent_.move({jobs_, lack, weights_,
                      static_cast<float>(std::ldexp(problem_.mean_weight(), pricing_->shift)), false,
                      kCaution / machines});
    }
    const std::size_t work = pricing_->work() + 20 * problem_.size();
    price_work_ += work;
    return work;
}

std::size_t ExactSearch::start_beam() {
    std::vector<double> prices;
    for (const float price : prices_) prices.push_back(std::ldexp(price, pricing_ ? -pricing_->shift : 0));
    const bool priced = prices_lead() && pricing_->solve(prices);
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

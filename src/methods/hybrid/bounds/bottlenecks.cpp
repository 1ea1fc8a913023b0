#include "methods/hybrid/bounds/bottlenecks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::bottlenecks;

constexpr int kWeightBits = 44;
/// In mean weights.
constexpr double kLeastGain = 1e-4;

}  // namespace

bool Bottlenecks::suits(const Problem& problem) {
    return !problem.modes && !problem.has_releases() &&
           problem.machines <= tuning::provers::kMostMachinesForBottlenecks &&
           problem.size() >= tuning::provers::kJobsOfALongMachine * problem.machines;
}

Bottlenecks::Bottlenecks(const Problem& problem, const std::vector<PricedInterval>& prices, JobId reach)
    : problem_(problem), shift_(std::max(kWeightBits - bits(problem.total_weight()), 0)) {
    find_bands(prices, reach);
    share_out_weights();
    if (bands_.empty()) finish();
}

// Of the steepest drops, those near each other share a band.
void Bottlenecks::find_bands(const std::vector<PricedInterval>& prices, JobId reach) {
    const auto price_after = [&](std::size_t at) {
        return at + 1 < prices.size() ? prices[at + 1].weight_per_tick : 0;
    };
    std::vector<std::pair<double, std::size_t>> drops;
    for (std::size_t at = 0; at < prices.size(); ++at) {
        if (prices[at].weight_per_tick > price_after(at))
            drops.emplace_back(price_after(at) - prices[at].weight_per_tick, at);
    }
    std::sort(drops.begin(), drops.end());
    drops.resize(std::min(drops.size(), kMostBands));
    std::sort(drops.begin(), drops.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
    std::vector<double> floors;
    for (const auto& [drop, at] : drops) {
        const auto due =
            static_cast<JobId>(std::lower_bound(problem_.due.begin(), problem_.due.end(), prices[at].end) -
                               problem_.due.begin());
        JobId end = due;
        for (JobId job = due; job < problem_.size(); ++job) {
            if (problem_.latest_start(job) < prices[at].end) end = job + 1;
        }
        end = std::min(end + reach / 4, static_cast<JobId>(problem_.size()));
        if (bands_.empty() || due >= bands_.back().end + reach / 4) {
            bands_.push_back(
                {std::max(due - std::min(due, reach), bands_.empty() ? 0 : bands_.back().end), end, prices});
            floors.push_back(0);
        }
        bands_.back().end = end;
        floors.back() = price_after(at);
    }
    for (std::size_t band = 0; band < bands_.size(); ++band) {
        const double floor = band + 1 < bands_.size() ? floors[band] : 0;
        for (PricedInterval& interval : bands_[band].prices) {
            const double capped =
                band > 0 ? std::min(interval.weight_per_tick, floors[band - 1]) : interval.weight_per_tick;
            interval.weight_per_tick = std::max(capped - floor, 0.0);
        }
    }
}

// A job gives each band what it costs there, while its weight lasts, and the rest to the band that searches
// it.
void Bottlenecks::share_out_weights() {
    std::vector<std::vector<double>> costs;
    for (Band& band : bands_) {
        costs.push_back(TimeMultipliers(problem_, band.prices).costs());
        band.copy.machines = problem_.machines;
        for (PricedInterval& interval : band.prices)
            interval.weight_per_tick = std::ldexp(interval.weight_per_tick, shift_);
    }
    for (JobId job = 0; job < problem_.size(); ++job) {
        Weight left = problem_.weight[job] << shift_;
        const auto give = [&](Band& band, Weight share) {
            if (share <= 0) return;
            left -= share;
            band.copy.processing.push_back(problem_.processing[job]);
            band.copy.due.push_back(problem_.due[job]);
            band.copy.weight.push_back(share);
            band.original.push_back(job);
            band.layers += job >= band.begin ? 1 : 0;
        };
        Band* owner = nullptr;
        for (std::size_t at = 0; at < bands_.size(); ++at) {
            if (job >= bands_[at].begin && job < bands_[at].end) {
                owner = &bands_[at];
            } else {
                give(bands_[at],
                     std::min(left, static_cast<Weight>(std::min(std::ldexp(costs[at][job], shift_),
                                                                 static_cast<double>(left)))));
            }
        }
        if (owner != nullptr) give(*owner, left);
    }
    std::erase_if(bands_, [](const Band& band) { return band.copy.size() == 0; });
}

std::vector<WeightCut> Bottlenecks::cuts() const {
    std::vector<WeightCut> cuts;
    for (const Band& band : bands_) {
        if (static_cast<double>(band.bound - band.price_bound) <
            std::ldexp(kLeastGain * problem_.mean_weight(), shift_))
            continue;
        WeightCut& cut = cuts.emplace_back(
            WeightCut{std::vector<Weight>(problem_.size()), band.copy.total_weight() - band.bound});
        for (JobId job = 0; job < band.copy.size(); ++job)
            cut.weight[band.original[job]] = band.copy.weight[job];
    }
    return cuts;
}

std::size_t Bottlenecks::step(Weight to_beat) {
    Band& band = bands_[band_];
    const auto raise = [&](Weight bound) {
        if (bound > band.bound) sum_ += bound - std::exchange(band.bound, bound);
        prove(static_cast<Weight>(ceil_shift(sum_, shift_)));
    };
    if (!beam_) {
        prices_ = std::make_unique<TimeMultipliers>(band.copy, band.prices);
        relaxation_ = std::make_unique<TimeRelaxation>(band.copy, *prices_);
        beam_ = std::make_unique<DueDateBeam>(band.copy, *relaxation_, width_);
        layers_left_ = std::max<std::size_t>(band.layers, 1);
        raise(band.price_bound = prices_->bound());
        return 100 * band.copy.size();
    }
    // A copy's weight beyond this would prove the whole.
    const std::size_t work =
        beam_->step(std::min(((to_beat - 1) << shift_) - (sum_ - band.bound), band.copy.total_weight()) + 1);
    raise(beam_->bound());
    if (--layers_left_ > 0 && !beam_->finished() && beam_->can_rise()) return work;
    beam_.reset();
    if (++band_ == bands_.size()) {
        band_ = 0;
        if ((width_ *= 4) > kWidestSearch || std::exchange(sum_before_, sum_) == sum_) {
            found().cuts = cuts();
            finish();
        }
    }
    return work;
}

}  // namespace dfga

#include "methods/hybrid/pricing/price_ascent.hpp"

#include <algorithm>
#include <cmath>

#include "methods/hybrid/tuning.hpp"

namespace dfga {

using namespace tuning::ascent;

float price_scale(float price, float mean_price, float mean_weight) {
    return (1 - kOwnScale) * std::max(mean_price, kLeastMeanPrice * mean_weight) + kOwnScale * price;
}

void PriceAscent::begin(const std::vector<float>& prices, std::size_t steps) {
    mean_ = current_ = prices;
    momentum_.assign(prices.size(), 0);
    stride_ = kLeastFirstStride +
              kFirstStridePerStep * static_cast<float>(std::min(steps, tuning::assignment::kMostRootSteps));
    steps_ = steps;
    step_ = 0;
}

const std::vector<float>& PriceAscent::next_trial() {
    ++step_;
    return wants_demand() ? current_ : mean_;
}

bool PriceAscent::wants_demand() const {
    return step_ % kStepsPerMean != 0;
}

float PriceAscent::recent_share() const {
    return std::min(std::max(kSharesMemory / static_cast<float>(steps_), 1 / static_cast<float>(step_ + 1)),
                    0.5F);
}

void PriceAscent::move(const Demand& demand) {
    const auto steps = static_cast<float>(steps_);
    float mean_price = 0;
    for (const JobId job : demand.priced) mean_price += mean_[job] / static_cast<float>(demand.priced.size());

    const auto scale = [&](JobId job) { return price_scale(mean_[job], mean_price, demand.mean_weight); };
    float drift = 0;
    if (demand.keeps_sum) {
        float scales = 1e-9F;
        for (const JobId job : demand.priced) {
            drift += scale(job) * demand.lack[job];
            scales += scale(job);
        }
        drift /= scales;
    }
    const float fresh = std::min(kMomentumLoss / steps, kMostMomentumLoss);
    const float stride = stride_ * demand.caution;
    const float recent = std::max(kMeanMemory, recent_share());
    for (const JobId job : demand.priced) {
        momentum_[job] += fresh * (demand.lack[job] - drift - momentum_[job]);
        // Tiny floats are slow.
        if (std::abs(momentum_[job]) < 1e-6F) momentum_[job] = 0;
        current_[job] =
            std::clamp(current_[job] + stride * scale(job) * momentum_[job], 0.0F, demand.ceiling[job]);
        mean_[job] += recent * (current_[job] - mean_[job]);
        if (mean_[job] < 1e-3F) mean_[job] = 0;
    }
    stride_ *= 1 - std::min(kStrideLoss / steps, kMostStrideLoss);
}

}  // namespace dfga

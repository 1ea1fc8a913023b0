#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "methods/hybrid/bounds/time_multipliers.hpp"
#include "methods/hybrid/exact/beam.hpp"
#include "methods/hybrid/pricing/price_ascent.hpp"
#include "methods/hybrid/pricing/pricing.hpp"
#include "methods/hybrid/stepwise_part.hpp"

namespace dfga {

/// Ever wider beams, which end in an exact search. On a small problem they take turns with a search for
/// better prices on the jobs, and are guided by those; on a large one, by the time prices.
class ExactSearch final : public StepwisePart {
public:
    /// The time prices must outlive it.
    ExactSearch(const Problem& problem, const TimeMultipliers& time_prices, const Kernels& kernels,
                std::size_t most_bytes = tuning::kMostTableBytes);

    void learn(const News& news) override {
        if (pricing_ && !news.job_multipliers.empty()) suggestion_ = news.job_multipliers;
    }

private:
    [[nodiscard]] bool fades() const override;
    std::size_t step(Weight to_beat) override;
    std::size_t improve_prices();
    std::size_t start_beam();
    void end_beam();
    /// Whether the prices on the jobs give no less than those on time.
    [[nodiscard]] bool prices_lead() const {
        return pricing_ && !prices_.empty() && ceil_shift(level_, pricing_->shift) >= time_bound_;
    }
    [[nodiscard]] bool ascending() const {
        return pricing_ &&
               (ascent_.running() || steps_ < tuning::beams::kMostStepsPerMachine * problem_.machines ||
                !suggestion_.empty());
    }

    const Problem& problem_;
    TimeRelaxation time_relaxation_;
    Weight time_bound_;
    std::vector<bool> easy_;
    std::unique_ptr<Pricing> pricing_;
    PriceAscent ascent_;
    /// The steps of the last ascent.
    std::size_t steps_ = 0;
    std::vector<JobId> jobs_;
    /// In the pricing's units: the jobs' weights, their best prices so far, and the bound of those.
    std::vector<float> weights_;
    std::vector<float> prices_;
    Int128 level_ = 0;
    std::vector<double> suggestion_;
    std::unique_ptr<Beam> beam_;
    std::size_t most_bytes_;
    std::size_t width_ = 8;
    std::size_t price_work_ = 0;
    std::size_t beam_work_ = 0;
    Weight to_beat_;
};

}  // namespace dfga

#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "bounds/prover.hpp"
#include "bounds/time_prices.hpp"
#include "columns/price_ascent.hpp"
#include "exact/beam.hpp"

namespace dfga {

/// Ever wider beams, which end in an exact search. On a small problem they take turns with a search for
/// better prices on the jobs, and are guided by those; on a large one, by the time prices.
class ExactSearch final : public Prover {
public:
    /// The time prices must outlive it.
    ExactSearch(const Problem& problem, const TimePrices& time_prices, const Kernels& kernels);

    /// Prices on the jobs that another search has found, in units of weight.
    void suggest(std::vector<double> prices) { suggestion_ = std::move(prices); }
    /// The best schedule found since the last call.
    std::optional<Sequences> take_schedule() { return std::exchange(schedule_, std::nullopt); }
    /// The last beam's attempt if it got stuck, once. Some of its jobs are late.
    std::optional<Sequences> take_near_miss() { return std::exchange(near_miss_, std::nullopt); }

private:
    std::size_t step(Weight to_beat) override;
    std::size_t improve_prices();
    std::size_t start_beam();
    void end_beam();
    [[nodiscard]] bool ascending() const {
        return ascent_ && (!ascent_->converged() || !suggestion_.empty());
    }

    const Problem& problem_;
    TimeRelaxation time_relaxation_;
    std::vector<bool> easy_;
    std::unique_ptr<Pricing> pricing_;
    std::unique_ptr<PriceAscent> ascent_;
    std::vector<double> suggestion_;
    std::unique_ptr<Beam> beam_;
    std::size_t width_ = 8;
    std::size_t price_work_ = 0;
    std::size_t beam_work_ = 0;
    Weight to_beat_;
    std::optional<Sequences> schedule_;
    std::optional<Sequences> near_miss_;
};

}  // namespace dfga

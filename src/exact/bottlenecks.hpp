#pragma once

#include <memory>
#include <vector>

#include "bounds/energy_lp.hpp"
#include "bounds/prover.hpp"
#include "bounds/time_prices.hpp"
#include "exact/due_date_beam.hpp"

namespace dfga {

/// A bound for long machines. The price of time drops at each bottleneck, where the energy bound assumes that
/// all machines are full to the tick. This searches the few jobs around each one exactly, and adds up what is
/// lost there.
///
/// It is a Lagrangian decomposition: each job's weight is shared out among copies of the problem, one for
/// each band of prices, and bounds for the copies add up to a bound for the whole.
class Bottlenecks final : public Prover {
public:
    /// For a presolved problem without release dates, and the energy program's prices. The search of a
    /// bottleneck takes in `reach` jobs before it, and a quarter as many after it.
    Bottlenecks(const Problem& problem, const std::vector<PricedInterval>& prices, JobId reach = 32);

    /// The copies' bounds, where they say more than the prices do.
    [[nodiscard]] std::vector<WeightCut> cuts() const;

private:
    struct Band {
        /// The jobs around its bottleneck are those from `begin` to `end`.
        JobId begin;
        JobId end;
        std::vector<PricedInterval> prices;
        /// In units of 2^-shift_ of weight.
        Problem copy = {};
        std::vector<JobId> original = {};
        std::size_t layers = 0;
        Weight price_bound = 0;
        Weight bound = 0;
    };

    void find_bands(const std::vector<PricedInterval>& prices, JobId reach);
    void share_out_weights();
    std::size_t step(Weight to_beat) override;

    const Problem& problem_;
    int shift_;
    std::vector<Band> bands_;
    Weight sum_ = 0;
    Weight sum_before_ = 0;
    std::size_t band_ = 0;
    std::size_t width_ = 64;
    std::size_t layers_left_ = 0;
    std::unique_ptr<TimePrices> prices_;
    std::unique_ptr<TimeRelaxation> relaxation_;
    std::unique_ptr<DueDateBeam> beam_;
};

}  // namespace dfga

// Lagrangian decomposition (Guignard and Kim, 1987). If the weights are split as w = w1 + ... + wk, then
//
//     the most weight on time <= most(w1) + ... + most(wk),
//
// and each  sum(wi[j] : j on time) <= most(wi)  is a cut for the energy program.
#pragma once

#include <memory>
#include <vector>

#include "methods/hybrid/bounds/energy_lp.hpp"
#include "methods/hybrid/bounds/time_multipliers.hpp"
#include "methods/hybrid/exact/due_date_beam.hpp"
#include "methods/hybrid/stepwise_part.hpp"

namespace dfga {

/// A bound for long machines. The price of time drops at each bottleneck, where the energy bound assumes that
/// all machines are full to the tick. This searches the few jobs around each one exactly, and adds up what is
/// lost there.
///
/// Each job's weight is shared out among copies of the problem, one for each band of prices.
class Bottlenecks final : public StepwisePart {
public:
    /// Whether the problem has a few long machines that are alike, and no release dates.
    static bool suits(const Problem& problem);
    /// For a presolved problem without release dates, and the energy program's prices. The search of a
    /// bottleneck takes in `reach` jobs before it, and a quarter as many after it.
    Bottlenecks(const Problem& problem, const std::vector<PricedInterval>& prices, JobId reach = 32);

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
    /// The copies' bounds, where they say more than the multipliers do.
    [[nodiscard]] std::vector<WeightCut> cuts() const;
    std::size_t step(Weight to_beat) override;

    const Problem& problem_;
    int shift_;
    std::vector<Band> bands_;
    Weight sum_ = 0;
    Weight sum_before_ = 0;
    std::size_t band_ = 0;
    std::size_t width_ = 64;
    std::size_t layers_left_ = 0;
    std::unique_ptr<TimeMultipliers> prices_;
    std::unique_ptr<TimeRelaxation> relaxation_;
    std::unique_ptr<DueDateBeam> beam_;
};

}  // namespace dfga

#pragma once

#include <vector>

#include "hybrid/local_search/neighbourhood.hpp"
#include "hybrid/pricing/ordered_knapsack.hpp"
#include "hybrid/stepwise_part.hpp"
#include "support/random.hpp"

namespace dfga {

/// Finds schedules by the alternating direction method of multipliers (as in Yao et al., 2019). One machine
/// after another takes its best jobs at their prices, with a penalty for those that another has and a bonus
/// for the rest. Prices follow the demand, and the penalty grows until the machines agree. It proves nothing.
class AugmentedLagrangian final : public StepwisePart {
public:
    static bool supports(const Problem& problem);

    /// `costs` are by mode, and give the first prices.
    AugmentedLagrangian(const Problem& problem, Sequences start, const std::vector<double>& costs,
                        const Neighbourhood& neighbourhood, const Kernels& kernels, Random random);

private:
    [[nodiscard]] bool proves() const override { return false; }
    std::size_t step(Weight to_beat) override;
    void begin_run();
    void replan(const MachineType& type, std::vector<ModeId>& sequence);
    /// The machine's jobs, and between them some of the others that it could take, in running order.
    void line_up(const MachineType& type, const std::vector<ModeId>& sequence);
    void offer(Weight to_beat);

    const Problem& problem_;
    const Neighbourhood& neighbourhood_;
    /// By type.
    std::vector<std::size_t> likely_modes_;
    Time grid_;
    /// By mode, rounded so that what fits on the grid fits.
    std::vector<Knapsack::Item> items_;
    OrderedKnapsack knapsack_;
    Random random_;
    /// By job, in units of weight: its price, and how far a penalty of 1 moves that.
    std::vector<double> prices_;
    std::vector<double> scales_;

    /// In the knapsacks' units, of which a unit of weight has `unit_`.
    std::vector<Knapsack::Price> rounded_;
    double unit_ = 0;
    /// A job may be on several machines. By job, on how many.
    Sequences sequences_;
    std::vector<std::int32_t> takers_;
    /// Of the machine that is being planned: its line of items, and the places there of those that it has.
    std::vector<Knapsack::Item> line_;
    std::vector<std::uint32_t> taken_;
    /// A sweep replans each machine once. Each run has more than the last.
    std::size_t sweeps_;
    std::size_t sweep_ = 0;
    double penalty_ = 0;
    /// How far prices move. The first run has to find them, and later ones only refine them.
    double boldness_ = 1;
    /// In steps of the grid.
    Time band_;
    Weight best_ = problem_.total_weight();
    std::size_t work_ = 0;
};

}  // namespace dfga

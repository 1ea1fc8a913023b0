#pragma once

#include <vector>

#include "hybrid/assignment/partial_assignment.hpp"
#include "hybrid/pricing/ordered_knapsack.hpp"
#include "hybrid/stepwise_part.hpp"
#include "support/random.hpp"

namespace dfga {

/// Finds schedules where machines differ, by the alternating direction method of multipliers (as in Yao et
/// al., 2019). One machine after another takes its best jobs at their prices, with a penalty for those that
/// another has and a bonus for the rest. Prices follow the demand, and the penalty grows until the machines
/// agree. It proves nothing.
class AugmentedLagrangian final : public StepwisePart {
public:
    static bool supports(const Problem& problem);

    /// `costs` are by mode, and give the first prices.
    AugmentedLagrangian(const Problem& problem, const Sequences& start, const std::vector<double>& costs,
                        const Kernels& kernels, Random random);

private:
    [[nodiscard]] bool proves() const override { return false; }
    std::size_t step(Weight to_beat) override;
    void begin_run();
    void replan(MachineId machine);
    void offer(Weight to_beat);

    const Problem& problem_;
    Time grid_;
    PartialAssignment all_;

    OrderedKnapsack knapsack_;
    Random random_;
    /// By job, in units of weight: its price, and how far a penalty of 1 moves that.
    std::vector<double> prices_;
    std::vector<double> scales_;
    /// In the knapsacks' units, of which a unit of weight has `unit_`.
    std::vector<Knapsack::Price> rounded_;
    double unit_;
    /// By machine, the places of its items; and by job, how many machines have it.
    std::vector<std::vector<std::uint32_t>> taken_;
    std::vector<std::int32_t> takers_;
    /// A sweep replans each machine once. Each run has more than the last.
    std::size_t sweeps_;
    std::size_t sweep_ = 0;
    double penalty_ = 0;
    /// In steps of the grid.
    Time band_;
    Weight best_ = problem_.total_weight();
    std::size_t work_ = 0;
};

}  // namespace dfga

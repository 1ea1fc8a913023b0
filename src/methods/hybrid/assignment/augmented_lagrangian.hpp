#pragma once

#include <vector>

#include "methods/hybrid/local_search/neighbourhood.hpp"
#include "methods/hybrid/pricing/ordered_knapsack.hpp"
#include "methods/hybrid/stepwise_part.hpp"
#include "support/random.hpp"

namespace dfga {

/// Finds schedules by the alternating direction method of multipliers (as in Yao et al., 2019). A few
/// machines at a time take their best jobs at their prices, with a penalty for those that another has and a
/// bonus for the rest. Prices follow the demand, and the penalty grows until the machines agree. It proves
/// nothing.
class AugmentedLagrangian final : public StepwisePart {
public:
    static bool supports(const Problem& problem);

    /// `costs` are by mode, and give the first prices.
    AugmentedLagrangian(const Problem& problem, Sequences start, const std::vector<double>& costs,
                        const Neighbourhood& neighbourhood, const Kernels& kernels, Random random,
                        std::size_t most_bytes = tuning::kMostTableBytes);

    /// A batch waits for its longest machine, so about half of its cores are idle.
    [[nodiscard]] std::size_t width() const override { return ceil_div(batch_, 2U); }
    /// It goes on from the same prices and plans.
    [[nodiscard]] std::unique_ptr<AugmentedLagrangian> replica(std::size_t number) const;

private:
    /// For planning one machine on one thread.
    struct alignas(kCacheLine) Workspace {
        explicit Workspace(const Kernels& used) : kernels(used), knapsack(used) {}
        /// An empty one, since nothing in it outlasts a step.
        Workspace(const Workspace& other) : Workspace(other.kernels) {}

        const Kernels& kernels;
        OrderedKnapsack knapsack;
        /// The machine's line of items, the places there of those that it has, and their prices by place.
        std::vector<Knapsack::Item> line;
        std::vector<std::uint32_t> taken;
        std::vector<Knapsack::Price> prices;
        std::size_t work = 0;
    };

    [[nodiscard]] bool proves() const override { return false; }
    std::size_t step(Weight to_beat) override;
    void begin_run();
    /// Leaves the others' takers as they are, so that several machines can be planned at once.
    void replan(const MachineType& type, const std::vector<ModeId>& sequence, Random random, Workspace& space,
                std::vector<ModeId>& planned) const;
    void adopt(std::vector<ModeId>& planned, std::vector<ModeId>& sequence);
    /// What the job is worth to a machine, if so many others have it.
    [[nodiscard]] double worth(const Knapsack::Item& item, std::int32_t rivals) const;
    /// The machine's jobs, and between them some of the others that it could take, in running order.
    void line_up(const MachineType& type, const std::vector<ModeId>& sequence, Random& random,
                 Workspace& space) const;
    void offer(Weight to_beat);

    const Problem& problem_;
    const Neighbourhood& neighbourhood_;
    /// By type.
    std::vector<std::size_t> likely_modes_;
    Time grid_;
    /// By mode, rounded so that what fits on the grid fits.
    std::vector<Knapsack::Item> items_;
    std::vector<Workspace> spaces_;
    Random random_;
    /// By job, in units of weight: its price, and how far a penalty of 1 moves that.
    std::vector<double> prices_;
    std::vector<double> scales_;

    /// A unit of weight in the knapsacks' units.
    double unit_ = 0;
    /// A job may be on several machines. By job, on how many.
    Sequences sequences_;
    std::vector<std::int32_t> takers_;
    /// So many machines are planned at once. The first sweep shows how much work that is.
    std::size_t batch_ = 1;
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

#pragma once

// Lagrangian relaxation of "each job at most once" (Fisher, Jaikumar and Van Wassenhove, 1986). For any
// prices u >= 0,
//
//     tardy weight >= sum(min(u[j], w[j])) - sum(the most that machine k can collect : k),
//
// where a job that must be on time counts with u[j] even above its weight. It is evaluated in integers.

#include <memory>
#include <span>
#include <vector>

#include "methods/hybrid/assignment/partial_assignment.hpp"
#include "methods/hybrid/pricing/knapsack.hpp"
#include "methods/hybrid/pricing/price_ascent.hpp"
#include "runtime/stage_graph.hpp"

namespace dfga {

/// The bound above at a node, the ascent on its prices, and what they rule out. All ask whether some schedule
/// has no more tardy weight than a target.
class AssignmentRelaxation {
public:
    using Pair = PartialAssignment::Pair;

    using Knapsacks = std::vector<std::unique_ptr<BranchingKnapsack>>;

    /// `prices` are by job, in units of weight. The knapsacks are all alike, and as many machines are solved
    /// at once on the workers, which must outlive it.
    AssignmentRelaxation(const Problem& problem, PartialAssignment& node, const std::vector<double>& prices,
                         Knapsacks knapsacks, const Workers& workers);

    /// After the node has changed, from these prices. This, ascend() and fix() return false if the target is
    /// out of reach.
    bool restart(std::span<const float> prices, Weight target);
    /// Raises or lowers all prices alike while that pays, which the ascent is slowest at.
    void rescale();
    void begin_ascent(std::size_t steps);
    bool ascend(Weight target);
    [[nodiscard]] bool ascending() const { return ascent_.running(); }
    /// Bars the pairs, and requires the jobs, without which the bound stays within the target.
    bool fix(Weight target);

    /// The best since the restart, and their bound.
    [[nodiscard]] const std::vector<float>& prices() const { return best_; }
    [[nodiscard]] Weight bound() const;
    /// Whether the last ascent came nearer the target by more than this share of what is left.
    [[nodiscard]] bool gained(double share, Weight target) const {
        return static_cast<double>(level_ - first_level_) >
               share * static_cast<double>(scaled(target) - level_);
    }
    /// How often the machine has taken the job of late.
    [[nodiscard]] float share(Pair pair) const { return shares_[pair]; }
    /// The pairs that the machines collected last. A job may be there several times.
    [[nodiscard]] const std::vector<Pair>& taken() const { return taken_; }
    /// Since the last call, in rough nanoseconds.
    std::size_t take_work() { return std::exchange(work_, 0); }

private:
    /// Rounded down, in the units of the prices.
    [[nodiscard]] std::int64_t scaled(Weight weight) const {
        return shift_ >= 0 ? weight << shift_ : weight >> -shift_;
    }
    /// Rounds the prices of the priced jobs, and returns their part of the bound.
    std::int64_t set_prices(std::span<const float> prices);
    /// Calls `solve` with a knapsack and each machine that is unlike the one before it, and its offer.
    template <class Solve>
    void for_each_model(Solve solve);
    /// Empty if some machine's forced jobs do not fit.
    std::optional<std::int64_t> evaluate(std::span<const float> prices);
    /// Returns whether they are the best so far.
    bool try_prices(const std::vector<float>& prices);
    void move_prices();

    const Problem& problem_;
    PartialAssignment& node_;
    Knapsacks knapsacks_;
    const Workers& workers_;
    /// The work of the last pass over the machines.
    std::size_t pass_work_ = 0;
    /// Prices are in units of 2^-shift_ of weight.
    int shift_;
    std::int64_t surcharge_;
    /// The jobs that are neither tardy nor sure to be taken.
    std::vector<JobId> priced_;
    /// Halving all prices would then halve the distance to the target, and gain nothing. So their sum is
    /// kept.
    bool all_required_ = false;
    /// By job.
    std::vector<float> best_;
    std::vector<float> lack_;
    std::vector<float> ceilings_;
    std::vector<Knapsack::Price> rounded_;
    std::int64_t level_ = 0;
    std::int64_t first_level_ = 0;
    /// By machine, at the best prices and at the last.
    std::vector<std::optional<Knapsack::Price>> collected_;
    std::vector<std::optional<Knapsack::Price>> last_collected_;
    std::vector<Pair> taken_;
    /// By machine: the first of the run of machines that are just like it, and what that one takes.
    std::vector<MachineId> model_;
    std::vector<std::vector<std::uint32_t>> places_;
    std::vector<float> shares_;
    PriceAscent ascent_;
    std::size_t work_ = 0;
};

}  // namespace dfga

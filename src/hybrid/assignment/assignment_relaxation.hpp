#pragma once

// Lagrangian relaxation of "each job at most once" (Fisher, Jaikumar and Van Wassenhove, 1986). For any
// prices u >= 0,
//
//     tardy weight >= sum(min(u[j], w[j])) - sum(the most that machine k can collect : k),
//
// where a job that must be on time counts with u[j] even above its weight. It is evaluated in integers.

#include <span>
#include <vector>

#include "hybrid/assignment/ordered_knapsack.hpp"
#include "hybrid/assignment/partial_assignment.hpp"

namespace dfga {

/// That bound at a node, the ascent on its prices, and what they rule out. All ask whether some schedule has
/// no more tardy weight than a target.
class AssignmentRelaxation {
public:
    using Pair = PartialAssignment::Pair;

    /// `costs` are by mode, and give the first prices.
    AssignmentRelaxation(const Problem& problem, PartialAssignment& node, const std::vector<double>& costs,
                         const Kernels& kernels);

    /// After the node has changed, from these prices. This and the next two return false if the target is out
    /// of reach.
    bool restart(std::span<const float> prices, Weight target);
    /// One step of Barahona and Anbil's volume algorithm.
    bool ascend(Weight target);
    /// Bars the pairs, and requires the jobs, without which the bound stays within the target.
    bool fix(Weight target);

    /// The best since the restart, and their bound.
    [[nodiscard]] const std::vector<float>& prices() const { return centre_; }
    [[nodiscard]] Weight bound() const;
    /// Steps since the bound last rose by much.
    [[nodiscard]] std::size_t stalled() const { return stalled_; }
    /// How often the machine has taken the job of late.
    [[nodiscard]] float share(Pair pair) const { return shares_[pair]; }
    /// The open pairs that the machines took last. A job may be in several.
    [[nodiscard]] const std::vector<Pair>& taken() const { return taken_; }
    /// Since the last call, in rough nanoseconds.
    std::size_t take_work() { return knapsack_.take_work() + std::exchange(work_, 0); }

private:
    /// Rounded down, in the units of the prices.
    [[nodiscard]] std::int64_t scaled(Weight weight) const {
        return shift_ >= 0 ? weight << shift_ : weight >> -shift_;
    }
    [[nodiscard]] float ceiling(JobId job) const {
        return static_cast<float>(scaled(node_.weight(job)) + (node_.required(job) ? surcharge_ : 0));
    }
    /// Rounds the prices of the undecided jobs, and returns their part of the bound.
    std::int64_t set_prices(std::span<const float> prices);
    /// Empty if some machine's forced jobs do not fit.
    std::optional<std::int64_t> evaluate(std::span<const float> prices);
    void average(float weight);

    const Problem& problem_;
    PartialAssignment& node_;
    OrderedKnapsack knapsack_;
    /// Prices are in units of 2^-shift_ of weight.
    int shift_;
    std::int64_t surcharge_;
    std::vector<JobId> undecided_;
    std::vector<float> centre_;
    std::vector<float> trial_;
    std::vector<float> direction_;
    std::vector<std::int32_t> rounded_;
    std::int64_t level_ = 0;
    /// By machine, at the centre and in the last trial.
    std::vector<std::int32_t> collected_;
    std::vector<std::int32_t> trial_collected_;
    std::vector<Pair> taken_;
    std::vector<std::uint32_t> places_;
    std::vector<float> shares_;
    /// By job: the sum of its shares.
    std::vector<float> cover_;
    double stride_;
    std::size_t steps_ = 0;
    std::size_t stalled_ = 0;
    std::int64_t last_rise_ = 0;
    std::size_t work_ = 0;
};

}  // namespace dfga

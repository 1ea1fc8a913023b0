#pragma once

#include <array>
#include <memory>
#include <optional>

#include "methods/hybrid/root_relaxation.hpp"
#include "methods/hybrid/stepwise_part.hpp"
#include "methods/sequencing/limit_order.hpp"
#include "support/random.hpp"

namespace dfga {

/// Simulated annealing on each job's machine, and on whether it ends by its due date or only by its deadline.
/// Tight deadlines leave few moves that keep them all, so a machine may overrun for a penalty, which rises
/// while it does. Each run starts from the best schedule, and is longer than the last.
class DeadlineAnnealing final : public StepwisePart {
public:
    /// Whether tardy jobs have deadlines, and the order on a machine follows from its jobs' limits.
    static bool suits(const RootRelaxation& root);

    DeadlineAnnealing(const RootRelaxation& root, Sequences best, std::uint64_t seed, std::size_t number = 0);

    [[nodiscard]] std::unique_ptr<DeadlineAnnealing> replica(std::size_t number) const;
    [[nodiscard]] std::size_t width() const override;
    void learn(const News& news) override;

private:
    /// A tardy job with no deadline is on no machine.
    struct Choice {
        JobId job;
        MachineId machine;
        bool tardy;
    };

    [[nodiscard]] bool proves() const override { return false; }
    std::size_t step(Weight to_beat) override;
    void begin_run();
    /// `left` is the share of the run that is still to come.
    void adapt_penalties(double left);
    [[nodiscard]] JobId partner_of(JobId job);
    void try_move(double most_rise);
    void try_choices(std::span<Choice> choices, double most_rise);
    void try_tails(JobId job, double most_rise);
    /// Empty if the job could not keep that limit even alone.
    [[nodiscard]] std::optional<LimitOrder::Entry> entry_of(const Choice& choice) const;
    void keep_if_best();

    const RootRelaxation& root_;
    const Problem& problem_;
    std::uint64_t seed_;
    Random random_;
    /// The jobs that are not pinned, by due date and by deadline; and by job, its place in each order.
    std::array<std::vector<JobId>, 2> orders_;
    std::array<std::vector<std::uint32_t>, 2> ranks_;
    Sequences best_;
    Weight best_cost_;
    bool improved_ = false;

    /// By job. The entry is that on its machine, if it has one.
    std::vector<Choice> choices_;
    std::vector<LimitOrder::Entry> entries_;
    std::vector<LimitOrder> machines_;
    /// By machine: what a tick of time warp costs.
    std::vector<double> penalties_;
    Weight cost_ = 0;
    std::size_t overrunning_ = 0;

    /// In work: the length of this run, and what it has done.
    double length_;
    std::size_t work_ = 0;
    double mean_weight_;
    double weight_per_tick_;
};

}  // namespace dfga

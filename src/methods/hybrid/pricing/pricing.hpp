#pragma once

#include <memory>
#include <span>
#include <vector>

#include "methods/hybrid/bounds/relaxation.hpp"
#include "methods/hybrid/pricing/knapsack.hpp"
#include "methods/kernels/kernels.hpp"

namespace dfga {

/// Rounds prices on the jobs to integers, and tabulates a knapsack for each type of machine at them.
class Pricing final : public Relaxation {
public:
    /// In mean weights.
    static constexpr std::int64_t kMostSurcharge = 4;

    /// Whether the problem is small enough.
    static bool suits(const Problem& problem);

    /// With release dates the knapsacks are paths. Otherwise they are tables where times are small, and lists
    /// if not.
    Pricing(const Problem& problem, const Kernels& kernels);

    /// `prices` are by job, in units of weight. Each is kept from 0 to its job's weight plus the surcharge,
    /// which must be 0 for a Relaxation. Returns false, leaving nothing to look up, if it outgrows its
    /// memory.
    bool solve(std::span<const double> prices, double surcharge = 0);

    /// What a machine of the first type can collect.
    [[nodiscard]] std::int64_t collectable(std::size_t jobs, Time limit) const override {
        return types_.front().knapsack->collectable(jobs, grid_ == 1 ? limit : limit / grid_);
    }
    /// The most that one machine of the type can collect, and the modes that do, in running order. Only a
    /// path may repeat a job or have one late.
    [[nodiscard]] std::int64_t best(std::size_t type) const;
    [[nodiscard]] std::vector<JobId> best_sequence(std::size_t type) const;
    /// The most that can be collected by a machine that ends with this mode.
    [[nodiscard]] std::int64_t best_ending_with(ModeId mode) const;
    [[nodiscard]] std::vector<JobId> sequence_ending_with(ModeId mode) const;

    /// The Lagrangian bound, in the units of the prices. It may be negative.
    [[nodiscard]] Int128 level() const;
    /// The last solve's work, in rough nanoseconds.
    [[nodiscard]] std::size_t work() const { return work_; }

private:
    struct Type {
        MachineType place;
        /// In the order of their modes.
        std::vector<Knapsack::Item> items;
        std::unique_ptr<Knapsack> knapsack;

        [[nodiscard]] std::vector<JobId> sequence(std::size_t count, Time limit) const;
    };

    bool tabulate(Type& type);
    /// Whether as many equal items at its price come right before it as one machine could ever run.
    [[nodiscard]] bool is_spare_copy(std::span<const Knapsack::Item> items, std::size_t place) const;

    const Problem& problem_;
    Time grid_ = 1;
    std::vector<Type> types_;
    std::vector<Choice> choices_;
    /// Prices are multiples of 2^grain_bits_ units. A coarser grain makes shorter lists.
    int grain_bits_ = 0;
    std::size_t work_ = 0;
};

}  // namespace dfga

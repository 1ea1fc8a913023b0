#pragma once

#include <vector>

#include "bounds/relaxation.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

/// The exact most that one machine can collect: Lawler and Moore's recursion over Pareto lists, in integers.
class MachineKnapsack final : public Relaxation {
public:
    explicit MachineKnapsack(const Problem& problem);

    /// Rounds the prices, given in units of weight. Returns false, leaving nothing to look up, if the lists
    /// outgrow their memory even with coarse prices.
    bool solve(const std::vector<double>& prices);

    [[nodiscard]] std::int64_t collectable(std::size_t jobs, Time limit) const override;
    /// The Lagrangian bound, in the units of the prices; never below 0.
    [[nodiscard]] std::int64_t level() const;
    /// The jobs that collect most.
    [[nodiscard]] std::vector<JobId> best_sequence() const;
    /// The last solve's work, in rough nanoseconds.
    [[nodiscard]] std::size_t work() const { return 5 * begin_.back(); }

private:
    struct Option {
        Time load;
        std::int64_t profit;
    };

    bool try_solve(const std::vector<double>& prices);
    bool extend(JobId job);

    const Problem& problem_;
    /// The list for the first i jobs, load and profit both rising, runs from begin_[i] to begin_[i + 1].
    Buffer<Option> options_;
    std::vector<std::size_t> begin_;
    /// Prices are multiples of 2^grain_bits_ units. A coarser grain makes shorter lists.
    int grain_bits_ = 0;
};

}  // namespace dfga

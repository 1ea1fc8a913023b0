#pragma once

// The most that one machine can collect at given prices on the jobs: Lawler and Moore's recursion (1969),
//
//     best(j, t) = max(best(j - 1, t), best(j - 1, min(t, d[j]) - p[j]) + price[j]),
//
// which needs the jobs in an order that some optimal schedule follows. Windows are widened until there is
// one, and times are rounded down to a grid. Both only add schedules, so the result is an upper bound.

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "hybrid/assignment/knapsack.hpp"
#include "kernels/kernels.hpp"
#include "model/problem.hpp"

namespace dfga {

class OrderedKnapsack final : public Knapsack {
public:
    /// How modes become items.
    struct Rounding {
        /// In a step of the grid.
        Time ticks;
        /// Lengths and release dates are rounded up instead, so that what fits on the grid fits.
        bool cautious = false;
        /// No window is widened, so that some schedules are lost instead.
        bool keeps_windows = false;
    };

    /// A type's modes, in that order.
    static std::vector<Item> items_of(const Problem& problem, const MachineType& type, Rounding rounding);

    explicit OrderedKnapsack(const Kernels& kernels) : kernels_(kernels) {}

    [[nodiscard]] bool forces() const override { return true; }
    std::optional<std::int32_t> solve(std::span<const Item> items, std::span<const Choice> choices,
                                      std::span<const std::int32_t> prices,
                                      std::vector<std::uint32_t>& taken) override;
    void best_with_each(std::span<const Item> items, std::span<const Choice> choices,
                        std::span<const std::int32_t> prices, std::vector<std::int32_t>& best) override;
    /// The best of the choices that stay within `band` steps of when those in `taken` run. All items are
    /// open.
    void improve(std::span<const Item> items, std::span<const std::int32_t> prices, std::int32_t band,
                 std::vector<std::uint32_t>& taken);

private:
    /// The starts that an item was tried at.
    struct Starts {
        std::uint32_t place;
        std::int32_t first;
        std::int32_t last = std::numeric_limits<std::int32_t>::max();
        bool forced = false;
        /// Ending last, it is best for all times up to this.
        std::int32_t best_until = std::numeric_limits<std::int32_t>::max();
        /// Where its bits begin in `rose_`, and where the row as it found it begins in `saved_`.
        std::size_t word = 0;
        std::size_t saved = 0;
    };

    /// Leaves out the open items without a price, unless it saves the rows for `all`.
    bool forwards(std::span<const Item> items, std::span<const Choice> choices,
                  std::span<const std::int32_t> prices, bool all);
    void clear_row(std::int32_t horizon);
    /// Tries the starts from `starts.first` to `starts.last`, or the nearest to those. Returns false if it
    /// does not fit.
    bool add(const Item& item, std::int32_t price, Starts& starts, bool saves = false);
    void trace_back(std::span<const Item> items, std::vector<std::uint32_t>& taken) const;

    const Kernels& kernels_;
    /// By the time when the machine is free. It holds from `first_` on, and stays the same after `last_`.
    std::vector<std::int32_t> row_;
    std::int32_t first_ = 0;
    std::int32_t last_ = 0;
    std::vector<Starts> starts_;
    std::vector<std::int32_t> saved_;
    std::vector<std::uint16_t> rose_;
    std::size_t words_ = 0;
};

}  // namespace dfga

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
#include <utility>
#include <vector>

#include "kernels/kernels.hpp"
#include "model/problem.hpp"

namespace dfga {

/// Whether a machine may take a job.
enum class Choice : std::uint8_t { barred, open, forced };

class OrderedKnapsack {
public:
    /// In steps of the grid.
    struct Item {
        JobId mode;
        JobId job;
        std::int32_t release;
        std::int32_t length;
        std::int32_t due;
    };

    /// So many ticks are a step. A `cautious` grid rounds lengths and release dates up instead, so that what
    /// fits on it fits.
    struct Grid {
        Time ticks;
        bool cautious = false;
    };

    /// A type's modes, in that order.
    static std::vector<Item> items_of(const Problem& problem, const MachineType& type, Grid grid);

    explicit OrderedKnapsack(const Kernels& kernels) : kernels_(kernels) {}

    /// `prices` are by job, and their sum fits. Empty if the forced items do not fit, whose prices do not
    /// count. `taken` gets the places of the open items that collect most, the last first.
    std::optional<std::int32_t> solve(std::span<const Item> items, std::span<const Choice> choices,
                                      std::span<const std::int32_t> prices,
                                      std::vector<std::uint32_t>& taken);
    /// The best of the choices that stay within `band` steps of when those in `taken` run. All items are
    /// open.
    void improve(std::span<const Item> items, std::span<const std::int32_t> prices, std::int32_t band,
                 std::vector<std::uint32_t>& taken);
    /// By place: the most that it collects if it takes that open item, or -1 if it cannot. The forced items
    /// must fit.
    void best_with_each(std::span<const Item> items, std::span<const Choice> choices,
                        std::span<const std::int32_t> prices, std::vector<std::int32_t>& best);

    /// Since the last call, in rough nanoseconds.
    std::size_t take_work() { return std::exchange(work_, 0); }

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
    std::size_t work_ = 0;
};

}  // namespace dfga

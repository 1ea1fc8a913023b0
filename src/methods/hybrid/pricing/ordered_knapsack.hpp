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

#include "methods/hybrid/pricing/knapsack.hpp"
#include "methods/kernels/kernels.hpp"
#include "model/problem.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

/// It has a cell for every step, so the sum of all prices must fit 31 bits.
class OrderedKnapsack final : public BranchingKnapsack {
public:
    explicit OrderedKnapsack(const Kernels& kernels) : kernels_(kernels) {}

    bool tabulate(const Offer& offer) override;
    [[nodiscard]] Price collectable(std::size_t count, Time limit) const override {
        const TableRow row = table_rows_[count];
        return saved_[row.begin + static_cast<std::size_t>(std::min(limit, row.last))];
    }

    [[nodiscard]] bool forces() const override { return true; }
    std::optional<Price> solve(const Offer& offer, std::vector<std::uint32_t>& taken) override;
    void best_with_each(const Offer& offer, std::vector<Price>& best) override;
    /// The best of the choices that stay within `band` steps of when those in `taken` run. All items are
    /// open, and `prices` are by place.
    void improve(std::span<const Item> items, std::span<const Price> prices, Time band,
                 std::vector<std::uint32_t>& taken);

private:
    /// The starts that an item was tried at.
    struct Starts {
        std::uint32_t place;
        Time first;
        Time last = std::numeric_limits<Time>::max();
        bool forced = false;
        /// Ending last, it is best for all times up to this.
        Time best_until = std::numeric_limits<Time>::max();
        /// Where its bits begin in `rose_`, and where the row as it found it begins in `saved_`.
        std::size_t bit = 0;
        std::size_t saved = 0;
    };

    /// Where a row of the table is in `saved_`, and its last step.
    struct TableRow {
        std::size_t begin;
        Time last;
    };

    /// Leaves out the open items without a price, unless it saves the rows for `all`.
    bool forwards(const Offer& offer, bool all);
    void clear_row(Time horizon);
    /// Tries the starts from `starts.first` to `starts.last`, or the nearest to those. Returns false if it
    /// does not fit.
    bool add(const Item& item, Price price, Starts& starts, bool saves = false);
    void trace_back(std::span<const Item> items, std::vector<std::uint32_t>& taken) const;

    const Kernels& kernels_;
    /// The row, with a word to spare at each end.
    Buffer<std::int32_t> cells_;
    std::size_t room_ = 0;
    /// By the time when the machine is free. It holds from `first_` on, and stays the same after `last_`.
    std::int32_t* row_ = nullptr;
    Time first_ = 0;
    Time last_ = 0;
    std::vector<Starts> starts_;
    std::vector<std::int32_t> saved_;
    std::vector<TableRow> table_rows_;
    std::vector<std::uint16_t> rose_;
    std::size_t words_ = 0;
};

}  // namespace dfga

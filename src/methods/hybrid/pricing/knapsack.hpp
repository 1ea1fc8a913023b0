#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// Whether a machine may take a job.
enum class Choice : std::uint8_t { barred, open, forced };

/// At least the most that one machine can collect at given prices on the jobs. Columns, beams, multipliers
/// and the assignment tree all price machines with this.
class Knapsack {
public:
    using Price = std::int64_t;

    /// A mode, in steps of a grid. Its *place* is its number among its type's items.
    using Item = Mode;
    /// `choices` are by place, and `prices` by job.
    struct Offer {
        std::span<const Item> items;
        std::span<const Choice> choices;
        std::span<const Price> prices;

        [[nodiscard]] Price price(std::size_t place) const {
            return choices[place] == Choice::barred ? 0 : prices[items[place].job];
        }
    };
    /// How modes become items.
    struct Rounding {
        /// In a step of the grid.
        Time ticks;
        /// No window is widened to give the items an order.
        bool keeps_windows = false;
    };

    /// A type's modes, in an order that some optimal schedule follows if their windows may be widened.
    static std::vector<Item> items_of(const Problem& problem, const MachineType& type, Rounding rounding);

    virtual ~Knapsack() = default;

    /// Solves it for every number of items and every end, with none forced. Returns false if it outgrows its
    /// memory.
    virtual bool tabulate(const Offer& offer) = 0;
    /// From that table: the most for the first `count` items, by the step `limit`.
    [[nodiscard]] virtual Price collectable(std::size_t count, Time limit) const = 0;
    /// The places of the items that collect it, the last first.
    [[nodiscard]] virtual std::vector<std::uint32_t> collected(std::span<const Item> items, std::size_t count,
                                                               Time limit) const;

    /// Since the last call, in rough nanoseconds.
    std::size_t take_work() { return std::exchange(work_, 0); }

protected:
    void count_work(std::size_t work) { work_ += work; }

private:
    std::size_t work_ = 0;
};

/// A knapsack on a short grid, which also answers what a search tree asks.
class BranchingKnapsack : public Knapsack {
public:
    /// Whether it surely takes the forced items, whose prices then do not count. Otherwise they are like open
    /// ones.
    [[nodiscard]] virtual bool forces() const = 0;
    /// Empty if the forced items do not fit. `taken` gets the places of the items that it collects, the last
    /// first.
    virtual std::optional<Price> solve(const Offer& offer, std::vector<std::uint32_t>& taken) = 0;
    /// By place: the same if it takes that open item, or -1 if it cannot. The forced items must fit.
    virtual void best_with_each(const Offer& offer, std::vector<Price>& best) = 0;

protected:
    static Time horizon_of(std::span<const Item> items) {
        Time horizon = 0;
        for (const Item& item : items) horizon = std::max(horizon, item.due);
        return horizon;
    }
    static Item mirrored(Item item, Time horizon) {
        item.due = horizon - std::exchange(item.release, horizon - item.due);
        return item;
    }
};

}  // namespace dfga

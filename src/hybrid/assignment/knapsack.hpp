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

/// At least the most that one machine can collect at given prices on the jobs.
class Knapsack {
public:
    /// A mode, in steps of a grid.
    struct Item {
        JobId mode;
        JobId job;
        std::int32_t release;
        std::int32_t length;
        std::int32_t due;
    };

    virtual ~Knapsack() = default;

    /// Whether it surely takes the forced items, whose prices then do not count. Otherwise they are like open
    /// ones.
    [[nodiscard]] virtual bool forces() const = 0;
    /// `prices` are by job, and their sum fits. Empty if the forced items do not fit. `taken` gets the places
    /// of the items that it collects, the last first.
    virtual std::optional<std::int32_t> solve(std::span<const Item> items, std::span<const Choice> choices,
                                              std::span<const std::int32_t> prices,
                                              std::vector<std::uint32_t>& taken) = 0;
    /// By place: the same if it takes that open item, or -1 if it cannot. The forced items must fit.
    virtual void best_with_each(std::span<const Item> items, std::span<const Choice> choices,
                                std::span<const std::int32_t> prices, std::vector<std::int32_t>& best) = 0;

    /// Since the last call, in rough nanoseconds.
    std::size_t take_work() { return std::exchange(work_, 0); }

protected:
    static std::int32_t horizon_of(std::span<const Item> items) {
        std::int32_t horizon = 0;
        for (const Item& item : items) horizon = std::max(horizon, item.due);
        return horizon;
    }
    static Item mirrored(const Item& item, std::int32_t horizon) {
        return {item.mode, item.job, horizon - item.due, item.length, horizon - item.release};
    }
    void count_work(std::size_t work) { work_ += work; }

private:
    std::size_t work_ = 0;
};

}  // namespace dfga

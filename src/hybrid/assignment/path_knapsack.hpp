#pragma once

#include <vector>

#include "hybrid/assignment/knapsack.hpp"

namespace dfga {

/// For narrow windows that leave the order open: the longest path through time, on which a job may come
/// again, though not twice running. Every schedule is such a path.
class PathKnapsack final : public Knapsack {
public:
    [[nodiscard]] bool forces() const override { return false; }
    std::optional<std::int32_t> solve(std::span<const Item> items, std::span<const Choice> choices,
                                      std::span<const std::int32_t> prices,
                                      std::vector<std::uint32_t>& taken) override;
    void best_with_each(std::span<const Item> items, std::span<const Choice> choices,
                        std::span<const std::int32_t> prices, std::vector<std::int32_t>& best) override;

private:
    struct Path {
        std::int64_t profit = 0;
        std::uint32_t last = kNoJob;
        std::int32_t last_start = 0;
    };
    /// The best path to a time, and the best that ends with another item.
    struct Label {
        Path best;
        Path second;
        [[nodiscard]] const Path& before(std::uint32_t place) const {
            return best.last == place ? second : best;
        }
        void offer(const Path& path);
    };

    /// What the items that take no time collect, and all items together.
    struct Sums {
        std::int64_t free = 0;
        std::int64_t all = 0;
    };

    Sums find_paths(std::span<const Item> items, std::span<const Choice> choices,
                    std::span<const std::int32_t> prices, std::vector<Label>& labels);

    std::vector<Label> forwards_;
    std::vector<Label> backwards_;
    std::vector<std::uint32_t> by_release_;
    std::vector<std::uint32_t> open_;
};

}  // namespace dfga

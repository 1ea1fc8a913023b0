#pragma once

#include <vector>

#include "methods/hybrid/pricing/knapsack.hpp"

namespace dfga {

/// For windows that leave the order open: the longest path through time, on which a job may come
/// again, though not twice running. Every schedule is such a path.
class PathKnapsack final : public BranchingKnapsack {
public:
    bool tabulate(const Offer& offer) override;
    /// Any of the items may be on the path, whatever `count` is.
    [[nodiscard]] Price collectable(std::size_t /*count*/, Time limit) const override {
        return std::min(sums_.free + label_at(limit).best.profit, sums_.all);
    }
    [[nodiscard]] std::vector<std::uint32_t> collected(std::span<const Item> items, std::size_t count,
                                                       Time limit) const override;

    [[nodiscard]] bool forces() const override { return false; }
    std::optional<Price> solve(const Offer& offer, std::vector<std::uint32_t>& taken) override;
    void best_with_each(const Offer& offer, std::vector<Price>& best) override;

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

    Sums find_paths(const Offer& offer, std::vector<Label>& labels);

    [[nodiscard]] const Label& label_at(Time step) const {
        return forwards_[std::min(static_cast<std::size_t>(step), forwards_.size() - 1)];
    }

    Sums sums_;
    std::vector<Label> forwards_;
    std::vector<Label> backwards_;
    std::vector<std::uint32_t> by_release_;
    std::vector<std::uint32_t> open_;
};

}  // namespace dfga

#pragma once

#include <vector>

#include "methods/hybrid/pricing/knapsack.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

/// Lawler and Moore's recursion over Pareto lists, for times too fine for a cell each. No item has a release
/// date.
class ListKnapsack final : public Knapsack {
public:
    explicit ListKnapsack(std::size_t most_options) : most_options_(most_options), options_(most_options) {}

    bool tabulate(const Offer& offer) override;
    [[nodiscard]] Price collectable(std::size_t count, Time limit) const override;

private:
    struct Option {
        Time load;
        std::int64_t profit;
    };

    bool extend(const Item& item, Price gain);

    std::size_t most_options_;
    Buffer<Option> options_;
    std::size_t used_ = 0;
    /// For the first i jobs, with load and profit both rising.
    std::vector<std::span<const Option>> lists_;
};

}  // namespace dfga

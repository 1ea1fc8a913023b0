#pragma once

#include <vector>

#include "hybrid/columns/pricing.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

/// The exact most that one machine can collect: Lawler and Moore's recursion over Pareto lists, in integers.
class MachineKnapsack final : public Pricing {
public:
    explicit MachineKnapsack(const Problem& problem);

    [[nodiscard]] std::int64_t collectable(std::size_t jobs, Time limit) const override;
    [[nodiscard]] std::size_t work() const override { return 5 * used_ + 10 * lists_.size(); }

private:
    struct Option {
        Time load;
        std::int64_t profit;
    };

    bool optimise() override;
    bool extend(JobId job);

    Buffer<Option> options_;
    std::size_t used_ = 0;
    /// For the first i jobs, with load and profit both rising.
    std::vector<std::span<const Option>> lists_;
};

}  // namespace dfga

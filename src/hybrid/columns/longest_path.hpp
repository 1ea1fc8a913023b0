#pragma once

#include <cstdint>
#include <vector>

#include "hybrid/columns/pricing.hpp"

namespace dfga {

/// Pricing with release dates: the best path through a grid of times, on which a job may come again, though
/// not twice running. Times are rounded down to the grid, so every schedule is such a path.
class LongestPath final : public Pricing {
public:
    static bool suits(const Problem& problem);
    explicit LongestPath(const Problem& problem);

    [[nodiscard]] std::int64_t collectable(std::size_t jobs, Time limit) const override;
    [[nodiscard]] std::vector<JobId> best_sequence(std::size_t jobs, Time limit) const override;
    [[nodiscard]] std::size_t work() const override {
        return 3 * arcs_.size() + 10 * (labels_.size() + price.size());
    }

private:
    struct Arc {
        JobId job;
        std::uint32_t from;
    };
    /// The best path to a time, and the best that ends with another job.
    struct Label {
        std::int64_t profit;
        std::int64_t second_profit;
        Arc last;
        Arc second_last;
    };

    bool optimise() override;

    Time grid_;
    std::int64_t most_profit_ = 0;
    /// By the time at which they end.
    std::vector<Arc> arcs_;
    std::vector<std::size_t> arcs_end_;
    std::vector<Label> labels_;
};

}  // namespace dfga

#pragma once

#include <cstdint>
#include <vector>

#include "hybrid/columns/pricing.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

/// Lawler and Moore's recursion with a cell for every load. Where times are small whole numbers, that is many
/// times quicker than Pareto lists: rows are vectors, and a look-up needs no search.
class DenseKnapsack final : public Pricing {
public:
    /// Whether the table is small enough, and its sums fit its cells.
    static bool suits(const Problem& problem);

    DenseKnapsack(const Problem& problem, const Kernels& kernels);

    [[nodiscard]] std::int64_t collectable(std::size_t jobs, Time limit) const override {
        const Row row = rows_[jobs];
        return cells_[row.begin + std::min(static_cast<std::size_t>(limit), row.last)];
    }
    [[nodiscard]] std::size_t work() const override { return used_ / 4 + 30 * rows_.size(); }

private:
    struct Row {
        std::size_t begin;
        std::size_t last;
    };

    bool optimise() override;

    const Kernels& kernels_;
    Buffer<std::int32_t> cells_;
    std::vector<Row> rows_;
    std::size_t used_ = 0;
};

}  // namespace dfga

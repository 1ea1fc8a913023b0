#include "hybrid/columns/dense_knapsack.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::dense;

/// Prices keep at least this many bits of the mean weight.
constexpr int kFewestPriceBits = 14;
constexpr std::int64_t kMost = std::numeric_limits<std::int32_t>::max() / (2 + Pricing::kMostSurcharge);

Int128 cells_for(const Problem& problem) {
    return std::accumulate(problem.due.begin(), problem.due.end(), Int128{problem.size()} + 1);
}

}  // namespace

bool DenseKnapsack::suits(const Problem& problem) {
    return problem.due.back() <= kLongestRow && cells_for(problem) <= kMostCells &&
           problem.total_weight() <= kMost && std::ssize(problem.due) <= kMost >> kFewestPriceBits;
}

DenseKnapsack::DenseKnapsack(const Problem& problem, const Kernels& kernels)
    : Pricing(problem),
      kernels_(kernels),
      cells_(static_cast<std::size_t>(cells_for(problem))),
      rows_(problem.size() + 1) {
    while (problem.total_weight() << shift > kMost) --shift;
    cells_[0] = 0;
}

bool DenseKnapsack::optimise() {
    used_ = 1;
    for (JobId job = 0; job < problem_.size(); ++job) {
        const Row before = rows_[job + 1] = rows_[job];
        if (price[job] == 0 || is_spare_copy(job)) continue;
        const auto length = static_cast<std::size_t>(problem_.processing[job]);
        const Row row = rows_[job + 1] = {
            used_, std::min(before.last + length, static_cast<std::size_t>(problem_.due[job]))};
        const std::int32_t* const old = &cells_[before.begin];
        std::int32_t* const cells = &cells_[row.begin];
        std::fill(std::copy_n(old, before.last + 1, cells), cells + row.last + 1, old[before.last]);
        kernels_.knapsack({cells + length, cells + length, old, static_cast<std::int32_t>(price[job]),
                           row.last + 1 - length});
        used_ += row.last + 1;
    }
    return true;
}

}  // namespace dfga

// One job's row of Lawler and Moore's recursion over a table of loads.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/lanes.hpp"

namespace dfga {

template <class Arch>
[[gnu::flatten]] void knapsack_kernel(const KnapsackRow& row) {
    using L = Lanes<Arch, std::int32_t>;
    const typename L::Vector gain(row.gain);
    std::size_t at = 0;
    for (; at + L::kWidth <= row.count; at += L::kWidth)
        L::store_anywhere(row.best + at, L::max(L::load_anywhere(row.without + at),
                                                L::load_anywhere(row.before + at) + gain));
    for (; at < row.count; ++at) {
        const std::int32_t with = row.before[at] + row.gain;
        row.best[at] = row.without[at] < with ? with : row.without[at];
    }
}

}  // namespace dfga

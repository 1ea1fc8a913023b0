#pragma once

#include <algorithm>
#include <vector>

#include "methods/ga/mating/couple.hpp"

namespace dfga {

/// How many couples each member is in, while those of one generation are chosen.
class Mates {
public:
    Mates(std::size_t population, std::size_t most)
        : most_(most), counts_(most <= kMostCounted ? population : 0) {}

    void clear() { std::ranges::fill(counts_, 0); }
    /// Whether the member may be in no more.
    [[nodiscard]] bool full(Rank rank) const { return !counts_.empty() && counts_[rank] == most_; }
    void add(Couple couple) {
        if (counts_.empty()) return;
        ++counts_[couple.first];
        ++counts_[couple.second];
    }

private:
    /// No generation has more couples.
    static constexpr std::size_t kMostCounted = std::size_t{1} << 31U;

    std::size_t most_;
    /// Empty without a limit.
    std::vector<std::uint32_t> counts_;
};

}  // namespace dfga

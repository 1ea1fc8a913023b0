#include "ga/lineages.hpp"

#include <algorithm>

namespace dfga {

Lineages::Lineages(std::size_t population)
    : size_(population), begin_(population), lasted_(population), members_(population) {
    living_.reserve(population);
    fresh_.reserve(population);
}

void Lineages::regroup(std::span<Lineage> by_rank) {
    for (const Lineage lineage : living_) size_[lineage] = 0;
    Lineage highest = 0;
    for (const Lineage lineage : by_rank) {
        if (lineage == kNewLineage) continue;
        ++size_[lineage];
        highest = std::max(highest, lineage);
    }
    for (const Lineage lineage : living_) lasted_[lineage] = size_[lineage] > 0 ? 1 : 0;

    Lineage unused = 0;
    for (Lineage& lineage : by_rank) {
        if (lineage != kNewLineage) continue;
        while (size_[unused] > 0) ++unused;
        lineage = unused;
        size_[unused] = 1;
    }

    living_.clear();
    fresh_.clear();
    std::uint32_t end = 0;
    for (Lineage lineage = 0; lineage <= std::max(highest, unused); ++lineage) {
        begin_[lineage] = end += size_[lineage];
        if (size_[lineage] == 0) continue;
        living_.push_back(lineage);
        if (!lasted(lineage)) fresh_.push_back(lineage);
    }
    for (auto rank = static_cast<Rank>(by_rank.size()); rank-- > 0;) members_[--begin_[by_rank[rank]]] = rank;
}

}  // namespace dfga

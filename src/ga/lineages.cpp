#include "ga/lineages.hpp"

#include <algorithm>

namespace dfga {

Lineages::Lineages(std::size_t population)
    : any_member_(population + 1, kNobody),
      newcomers_(population + 1),
      size_(population),
      begin_(population),
      lasted_(population),
      members_(population),
      founding_(population) {
    living_.reserve(population);
    fresh_.reserve(population);
}

void Lineages::regroup(std::span<Lineage> by_rank) {
    const auto size = static_cast<Rank>(by_rank.size());
    Rank* const any_member = any_member_.data();
    Rank* const newcomers = newcomers_.data();
    // Numbers are used from the lowest, but for the first population's.
    Lineage end = living_.empty() ? size : living_.back() + 1;
    for (const Lineage lineage : living_) {
        any_member[lineage] = kNobody;
        size_[lineage] = 0;
    }
    std::size_t count = 0;
#pragma GCC unroll 4
    for (Rank rank = 0; rank < size; ++rank) {
        const Lineage lineage = by_rank[rank];
        any_member[std::min(lineage, size)] = newcomers[count] = rank;
        count += lineage == kNewLineage ? 1 : 0;
    }
    for (const Lineage lineage : living_) lasted_[lineage] = any_member[lineage] != kNobody ? 1 : 0;

    Lineage unused = 0;
    for (const Rank rank : std::span(newcomers, count)) {
        while (any_member[unused] != kNobody) ++unused;
        by_rank[rank] = unused;
        any_member[unused] = rank;
    }
    end = std::max(end, unused + 1);

    living_.resize(end);
    std::size_t living = 0;
    for (Lineage lineage = 0; lineage < end; ++lineage) {
        living_[living] = lineage;
        living += any_member[lineage] != kNobody ? 1 : 0;
    }
    living_.resize(living);
    fresh_.clear();
    for (const Lineage lineage : living_) {
        if (lasted(lineage)) continue;
        fresh_.push_back(lineage);
        founding_[lineage] = foundings_++;
    }
}

void Lineages::list_members(std::span<const Lineage> by_rank) {
    for (const Lineage lineage : by_rank) ++size_[lineage];
    std::uint32_t end = 0;
    for (const Lineage lineage : living_) begin_[lineage] = end += size_[lineage];
    for (auto rank = static_cast<Rank>(by_rank.size()); rank-- > 0;) members_[--begin_[by_rank[rank]]] = rank;
}

}  // namespace dfga

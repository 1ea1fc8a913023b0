#include "methods/ga/lineages.hpp"

#include <algorithm>
#include <utility>

namespace dfga {

Lineages::Lineages(std::size_t population)
    : any_member_(population + 1, kNobody),
      newcomers_(population + 1),
      size_(population),
      begin_(population),
      next_(population),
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
    // A counting sort of the quarters side by side, since most ranks would wait for the same few counters.
    const std::size_t quarter = (by_rank.size() + kParts - 1) / kParts;
    const auto for_each_rank = [&](auto visit) {
        for (std::size_t at = 0; at < quarter; ++at) {
#pragma GCC unroll 4
            for (std::size_t part = 0; part < kParts; ++part) {
                if (const std::size_t rank = part * quarter + at; rank < by_rank.size())
                    visit(static_cast<Rank>(rank), next_[by_rank[rank]][part]);
            }
        }
    };
    for (const Lineage lineage : living_) next_[lineage] = {};
    for_each_rank([](Rank, std::uint32_t& count) { ++count; });
    std::uint32_t end = 0;
    for (const Lineage lineage : living_) {
        begin_[lineage] = end;
        for (std::uint32_t& next : next_[lineage]) end += std::exchange(next, end);
        size_[lineage] = end - begin_[lineage];
    }
    for_each_rank([members = members_.data()](Rank rank, std::uint32_t& next) { members[next++] = rank; });
}

}  // namespace dfga

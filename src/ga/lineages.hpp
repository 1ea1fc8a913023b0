#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "ga/couple.hpp"

namespace dfga {

using Lineage = std::uint32_t;
/// Marks a chromosome whose assignment is neither parent's.
inline constexpr Lineage kNewLineage = std::numeric_limits<Lineage>::max();

/// The population in groups known to put the same jobs on the same machines. Crossover moves no job to
/// another machine, so groups are few and last long, and MFF is needed only for pairs of groups.
class Lineages {
public:
    explicit Lineages(std::size_t population);

    /// Takes each rank's lineage, and replaces each kNewLineage with the lowest number not in use.
    void regroup(std::span<Lineage> by_rank);

    /// In ascending order. Empty for a number not in use.
    [[nodiscard]] std::span<const Rank> members(Lineage lineage) const {
        return {members_.data() + begin_[lineage], size_[lineage]};
    }
    [[nodiscard]] std::size_t size(Lineage lineage) const { return size_[lineage]; }
    /// In ascending order, as is fresh().
    [[nodiscard]] std::span<const Lineage> living() const { return living_; }
    /// Those that began with the last regroup().
    [[nodiscard]] std::span<const Lineage> fresh() const { return fresh_; }
    /// Whether it was there before the last regroup() and still is.
    [[nodiscard]] bool lasted(Lineage lineage) const { return lasted_[lineage] != 0; }

private:
    std::vector<std::uint32_t> size_;
    std::vector<std::uint32_t> begin_;
    std::vector<std::uint8_t> lasted_;
    std::vector<Rank> members_;
    std::vector<Lineage> living_;
    std::vector<Lineage> fresh_;
};

}  // namespace dfga

#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "methods/ga/mating/couple.hpp"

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
    /// After regroup(), for members() and size(). Other threads may meanwhile ask for the rest.
    void list_members(std::span<const Lineage> by_rank);

    /// A member of a living lineage.
    [[nodiscard]] Rank any_member(Lineage lineage) const { return any_member_[lineage]; }
    /// In ascending order. Empty for a number not in use.
    [[nodiscard]] std::span<const Rank> members(Lineage lineage) const {
        return {members_.data() + begin_[lineage], size_[lineage]};
    }
    [[nodiscard]] std::size_t size(Lineage lineage) const { return size_[lineage]; }
    /// In ascending order, as is fresh().
    [[nodiscard]] std::span<const Lineage> living() const { return living_; }
    /// The lineages that began with the last regroup().
    [[nodiscard]] std::span<const Lineage> fresh() const { return fresh_; }
    /// Whether it was there before the last regroup() and still is.
    [[nodiscard]] bool lasted(Lineage lineage) const { return lasted_[lineage] != 0; }
    /// A number that no other lineage has had.
    [[nodiscard]] std::uint64_t founding(Lineage lineage) const { return founding_[lineage]; }

private:
    static constexpr auto kNobody = static_cast<Rank>(-1);
    static constexpr std::size_t kParts = 4;

    /// With one more, for kNewLineage.
    std::vector<Rank> any_member_;
    std::vector<Rank> newcomers_;
    std::vector<std::uint32_t> size_;
    std::vector<std::uint32_t> begin_;
    /// While members are listed: where the next from each part of the ranks goes.
    std::vector<std::array<std::uint32_t, kParts>> next_;
    std::vector<std::uint8_t> lasted_;
    std::vector<Rank> members_;
    std::vector<Lineage> living_;
    std::vector<Lineage> fresh_;
    std::vector<std::uint64_t> founding_;
    std::uint64_t foundings_ = 0;
};

}  // namespace dfga

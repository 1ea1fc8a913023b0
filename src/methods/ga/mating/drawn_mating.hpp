#pragma once

#include <span>
#include <vector>

#include "methods/ga/mating/mates.hpp"
#include "methods/ga/parameters.hpp"
#include "model/problem.hpp"
#include "support/random.hpp"

namespace dfga {

/// A member's share of the roulette wheel: in proportion to 1 / (1 + SFF), in whole numbers so that every CPU
/// draws alike.
inline std::uint64_t roulette_share(Weight fitness, Weight best, double weight_unit) {
    const auto odds_against = [&](Weight weight) { return 1 + static_cast<double>(weight) * weight_unit; };
    return std::max<std::uint64_t>(
        static_cast<std::uint64_t>(0x1p31 * odds_against(best) / odds_against(fitness)), 1);
}

/// The rules `random`, `roulette` and `tournament`. Each parent is drawn from the members that may still
/// mate, and the second is not the first. A couple may be drawn again.
class DrawnMating {
public:
    explicit DrawnMating(const GaParameters& parameters);

    /// `fitness` is by rank, ascending. Returns how many couples there are, which a limit on mates may make
    /// fewer than there is room for.
    std::size_t choose(std::span<const Weight> fitness, Random random, std::span<Couple> couples);

private:
    /// A member's part of the wheel, on which all lie in the order of their ranks.
    struct Sector {
        Rank rank = 0;
        std::uint64_t begin = 0;
        std::uint64_t share = 0;
    };

    void lay_out(std::span<const Weight> fitness);
    [[nodiscard]] Sector sector_at(std::uint64_t point) const;
    /// From all but that one.
    Sector draw(const Sector& left_out, Random& random) const;
    void remove(const Sector& sector);

    GaParameters parameters_;
    Mates mates_;
    /// Whether every share is 1 and stays so. Then there is no need for the tree.
    bool even_;
    std::vector<std::uint64_t> shares_;
    /// Fenwick's tree of them, counting from 1 and padded to a power of two.
    std::vector<std::uint64_t> sums_;
    std::uint64_t total_ = 0;
};

}  // namespace dfga

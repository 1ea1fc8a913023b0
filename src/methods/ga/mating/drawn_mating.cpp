#include "methods/ga/mating/drawn_mating.hpp"

#include <bit>

namespace dfga {

DrawnMating::DrawnMating(const GaParameters& parameters)
    : parameters_(parameters),
      mates_(parameters.population, parameters.most_mates),
      even_(parameters.mating != Mating::roulette && !parameters.limits_mates()),
      shares_(even_ ? 0 : std::bit_ceil(parameters.population)),
      sums_(shares_.size() + 1) {}

std::size_t DrawnMating::choose(std::span<const Weight> fitness, Random random, std::span<Couple> couples) {
    lay_out(fitness);
    mates_.clear();
    std::size_t chosen = 0;
    for (std::size_t left = fitness.size(); chosen < couples.size() && left >= 2;) {
        const Sector one = draw({}, random);
        const Sector other = draw(one, random);
        mates_.add(couples[chosen++] = {std::min(one.rank, other.rank), std::max(one.rank, other.rank)});
        for (const Sector& parent : {one, other}) {
            if (!mates_.full(parent.rank)) continue;
            remove(parent);
            --left;
        }
    }
    return chosen;
}

void DrawnMating::lay_out(std::span<const Weight> fitness) {
    total_ = fitness.size();
    if (even_) return;
    std::ranges::fill(shares_, 0);
    for (std::size_t rank = 0; rank < fitness.size(); ++rank) {
        shares_[rank] = rank > 0 && fitness[rank] == fitness[rank - 1] ? shares_[rank - 1]
                        : parameters_.mating == Mating::roulette
                            ? roulette_share(fitness[rank], fitness.front(), parameters_.weight_unit)
                            : 1;
    }
    std::ranges::copy(shares_, sums_.begin() + 1);
    for (std::size_t node = 1; node < shares_.size(); ++node) sums_[node + (node & -node)] += sums_[node];
    total_ = sums_.back();
}

DrawnMating::Sector DrawnMating::sector_at(std::uint64_t point) const {
    if (even_) return {static_cast<Rank>(point), point, 1};
    std::size_t rank = 0;
    std::uint64_t left = point;
    for (std::size_t step = shares_.size() / 2; step > 0; step /= 2) {
        // No branch: it would be unpredictable.
        const std::uint64_t passed = -static_cast<std::uint64_t>(sums_[rank + step] <= left);
        left -= sums_[rank + step] & passed;
        rank += step & passed;
    }
    return {static_cast<Rank>(rank), point - left, shares_[rank]};
}

DrawnMating::Sector DrawnMating::draw(const Sector& left_out, Random& random) const {
    std::uint64_t point = random.wide_below(total_ - left_out.share);
    if (parameters_.mating == Mating::tournament)
        point = std::min(point, random.wide_below(total_ - left_out.share));
    return sector_at(point + (point >= left_out.begin ? left_out.share : 0));
}

void DrawnMating::remove(const Sector& sector) {
    for (std::size_t node = sector.rank + 1; node < sums_.size(); node += node & -node)
        sums_[node] -= sector.share;
    total_ -= sector.share;
}

}  // namespace dfga

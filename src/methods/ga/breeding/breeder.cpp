#include "methods/ga/breeding/breeder.hpp"

#include "methods/ga/breeding/mutation.hpp"

namespace dfga {
namespace {

/// A block costs the same however few of its lanes are in use, and one from other lineages than the last
/// costs more.
constexpr std::size_t kFewestInBlock = 6;
constexpr std::size_t kFewestForOtherLineages = 24;

}  // namespace

Breeder::Breeder(const Layout& layout, const GaParameters& parameters, const Stock& stock)
    : layout_(layout),
      mutation_rate_(parameters.mutation_rate),
      stock_(stock),
      brood_(stock.segments, stock.scan),
      crossover_(layout, stock.segments, brood_, stock.kernels) {
    if (stock.timed != nullptr) merge_.emplace(*stock.timed, stock.segments);
    if (stock.columns == nullptr) return;
    pairing_ =
        std::make_unique<Pairing>(layout, stock.segments, *stock.columns, stock.kernels, parameters.couples);
    sieve_ = std::make_unique<Sieve>(layout,
                                     Sieve::Stock{stock.segments, *stock.columns, stock.scan, stock.kernels},
                                     *pairing_, mutation_rate_);
}

inline Parent Breeder::parent(Rank rank) const {
    const Cohort& parents = stock_.population.parents();
    return {parents.rows[rank], parents.fitness[rank], parents.birth[rank],
            sieve_ ? stock_.lineages.founding(parents.lineage[rank]) : 0};
}

void Breeder::breed(std::span<const Crossing> crossings, Share share, bool few_survive,
                    const StopRule& stop) {
    std::size_t alike_end = 0;
    bool in_blocks = false;
    for (std::size_t first = share.begin, work = kGenesPerLook; first < share.end;) {
        if (work >= kGenesPerLook && stop.reached()) break;
        if (pairing_ && first >= alike_end) {
            alike_end = first + count_alike(crossings.subspan(first, share.end - first));
            const Couple couple = stock_.couples[crossings[first].couple];
            in_blocks = alike_end - first >= kFewestForOtherLineages ||
                        pairing_->has(parent(couple.first), parent(couple.second));
        }
        std::size_t count = in_blocks ? std::min(alike_end - first, stock_.kernels.sff_lanes) : 1;
        if (merge_ || stock_.user != nullptr) {
            breed_whole(first, crossings[first]);
        } else if (count < kFewestInBlock ||
                   !breed_block(first, crossings.subspan(first, count), few_survive)) {
            breed_couple(first, crossings[first], false);
            count = 1;
        }
        first += count;
        work = (work < kGenesPerLook ? work : 0) + count * layout_.genes;
    }
    brood_.evaluate(stock_.population.parents().fitness.back());
}

std::size_t Breeder::count_alike(std::span<const Crossing> crossings) const {
    const auto lineages_of = [&](const Crossing& crossing) {
        const Couple couple = stock_.couples[crossing.couple];
        const Lineage one = stock_.population.parents().lineage[couple.first];
        const Lineage other = stock_.population.parents().lineage[couple.second];
        return std::pair(std::min(one, other), std::max(one, other));
    };
    const auto first = lineages_of(crossings.front());
    std::size_t count = 1;
    while (first.first != first.second && count < crossings.size() && lineages_of(crossings[count]) == first)
        ++count;
    return count;
}

bool Breeder::breed_block(std::size_t first, std::span<const Crossing> block, bool few_survive) {
    const Couple leading = stock_.couples[block.front().couple];
    if (!pairing_->begin(parent(leading.first), parent(leading.second))) return false;
    std::uint64_t left = ~std::uint64_t{0} >> (kMostSffLanes - block.size());
    if (few_survive) {
        left = sift(block);
        std::fill_n(&stock_.population.children().fitness[2 * first], 2 * block.size(), kVacant);
    }
    for (; left != 0; left &= left - 1) {
        const auto at = static_cast<std::size_t>(std::countr_zero(left));
        breed_couple(first + at, block[at], true);
    }
    return true;
}

std::uint64_t Breeder::sift(std::span<const Crossing> block) {
    std::array<std::uint8_t, kMostSffLanes> place_of;
    std::size_t count = 0;
    std::uint64_t passed = 0;
    sieve_->clear();
    for (std::size_t at = 0; at < block.size(); ++at) {
        const Couple couple = stock_.couples[block[at].couple];
        if (sieve_->add(parent(couple.first), parent(couple.second), block[at].random)) {
            place_of[count++] = static_cast<std::uint8_t>(at);
        } else {
            passed |= std::uint64_t{1} << at;
        }
    }
    if (count > 0) sieve_->evaluate();
    const Weight worst = stock_.population.parents().fitness.back();
    for (std::size_t lane = 0; lane < count; ++lane)
        passed |= std::uint64_t{sieve_->best_fitness(lane) <= worst} << place_of[lane];
    return passed;
}

[[gnu::always_inline]] inline void Breeder::breed_couple(std::size_t number, const Crossing& crossing,
                                                         bool paired) {
    const Couple couple = stock_.couples[crossing.couple];
    const Cohort& parents = stock_.population.parents();
    Cohort& children = stock_.population.children();
    const Parent a = {parents.rows[couple.first], parents.fitness[couple.first]};
    const Parent b = {parents.rows[couple.second], parents.fitness[couple.second]};
    Random random = crossing.random;
    crossover_.begin(a, b, {children.rows[2 * number], children.rows[2 * number + 1]},
                     &children.fitness[2 * number], random);
    random.skip(paired ? crossover_.cross(pairing_->counted(), pairing_->is_open()) : crossover_.cross());
#pragma GCC unroll 2
    for (std::size_t side = 0; side < 2; ++side) {
        const std::size_t place = 2 * number + side;
        const bool moved = random.chance(mutation_rate_) && crossover_.mutate(side, random);
        children.lineage[place] =
            moved ? kNewLineage : parents.lineage[side == 0 ? couple.first : couple.second];
    }
    if (brood_.full()) brood_.evaluate(parents.fitness.back());
}

void Breeder::breed_whole(std::size_t number, const Crossing& crossing) {
    const Couple couple = stock_.couples[crossing.couple];
    const Cohort& parents = stock_.population.parents();
    Cohort& children = stock_.population.children();
    const SegmentPool& pool = stock_.segments;
    Random random = crossing.random;
    Gene* genes = merge_ ? merge_->cross(parents.rows[couple.first], parents.rows[couple.second], random)
                         : stock_.user->children_of(number);
    for (std::size_t at = 2 * number; at < 2 * number + 2; ++at) {
        if (random.chance(mutation_rate_)) {
            const auto [one, other] = draw_swap(layout_, random);
            std::swap(genes[one], genes[other]);
        }
        const Brood::Child child =
            brood_.start_as(parent(couple.first), children.rows[at], children.fitness[at]);
        for (std::size_t place = 0; place < pool.row_length(); ++place) {
            const std::size_t count = pool.machines_in(place) * layout_.per_machine;
            std::copy_n(genes, count, brood_.replace(child, place).genes());
            genes += count;
        }
        children.lineage[at] = kNewLineage;
    }
    if (brood_.full()) brood_.evaluate(parents.fitness.back());
}

}  // namespace dfga

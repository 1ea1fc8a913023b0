#include "ga/breeder.hpp"

#include "ga/mutation.hpp"

namespace dfga {
namespace {

/// A block costs the same however few of its lanes are in use.
constexpr std::size_t kFewestSifted = 14;

}  // namespace

Breeder::Breeder(const Layout& layout, const GaParameters& parameters, const Stock& stock,
                 std::size_t couples_per_task, std::span<Gene* const> rows)
    : layout_(layout),
      mutation_rate_(parameters.mutation_rate),
      stock_(stock),
      crossover_(layout),
      twins_{rows[0], rows[1]} {
    std::copy(rows.begin() + 2, rows.end(), rows_.begin());
    if (couples_per_task > Sieve::kCouples / 2 && Sieve::suits(layout, stock.sff, stock.kernels))
        sieve_ =
            std::make_unique<Sieve>(layout, parameters.couples, mutation_rate_, stock.sff, stock.kernels);
}

Parent Breeder::parent(Rank rank) const {
    const Cohort& parents = stock_.population.parents();
    const Lineage lineage = parents.lineage[rank];
    return {parents.genes[rank], stock_.assignments[lineage], parents.birth[rank],
            stock_.lineages.founding(lineage)};
}

void Breeder::breed(std::span<const Crossing> crossings, Share share, bool sift, const StopRule& stop) {
    waiting_ = 0;
    for (std::size_t first = share.begin, work = kGenesPerLook; first < share.end;) {
        if (work >= kGenesPerLook && stop.reached()) return;
        const auto left = crossings.subspan(first, share.end - first);
        const std::size_t count = sift && sieve_ ? count_alike(left) : 1;
        if (count >= kFewestSifted) {
            sift_block(first, left.first(count));
        } else {
            for (std::size_t at = 0; at < count; ++at) breed_couple(first + at, left[at]);
        }
        first += count;
        work = (work < kGenesPerLook ? work : 0) + count * layout_.genes;
    }
    evaluate_waiting();
    bred_ += 2 * (share.end - share.begin);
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
    while (count < std::min(crossings.size(), Sieve::kCouples) && lineages_of(crossings[count]) == first)
        ++count;
    return count;
}

void Breeder::sift_block(std::size_t first, std::span<const Crossing> block) {
    const Couple leading = stock_.couples[block.front().couple];
    sieve_->begin(parent(leading.first), parent(leading.second));
    for (const Crossing& crossing : block) {
        const Couple couple = stock_.couples[crossing.couple];
        sieve_->add(parent(couple.first), parent(couple.second), crossing.random);
    }
    sieve_->evaluate();
    const Weight worst = stock_.population.parents().fitness.back();
    std::fill_n(&stock_.population.children().fitness[2 * first], 2 * block.size(), kVacant);
    for (std::size_t at = 0; at < block.size(); ++at) {
        if (std::min(sieve_->fitness(at, 0), sieve_->fitness(at, 1)) <= worst)
            breed_couple(first + at, block[at]);
    }
}

void Breeder::breed_couple(std::size_t number, const Crossing& crossing) {
    const Couple couple = stock_.couples[crossing.couple];
    Random random = crossing.random;
    const bool shuffled =
        crossover_(parent(couple.first), parent(couple.second), twins_[0], twins_[1], random);
    const Cohort& cohort = stock_.population.parents();
    const std::array ranks = {couple.first, couple.second};
    for (std::size_t side = 0; side < 2; ++side) {
        const std::size_t place = 2 * number + side;
        const bool mutated = random.chance(mutation_rate_);
        const bool moved = mutated && mutate(layout_, twins_[side], random);
        const Lineage lineage = moved ? kNewLineage : cohort.lineage[ranks[side]];
        if (!shuffled && !mutated) {
            hand_over(twins_[side], place, cohort.fitness[ranks[1 - side]], lineage);
            continue;
        }
        std::swap(rows_[waiting_], twins_[side]);
        lineages_[waiting_] = lineage;
        places_[waiting_++] = static_cast<std::uint32_t>(place);
        if (waiting_ == kSffLanes) evaluate_waiting();
    }
}

void Breeder::evaluate_waiting() {
    std::array<Weight, kSffLanes> fitness;
    stock_.sff.evaluate({rows_.data(), waiting_}, layout_.machines, layout_.per_machine, fitness.data());
    const Weight worst = stock_.population.parents().fitness.back();
    for (std::size_t lane = 0, lanes = std::exchange(waiting_, 0); lane < lanes; ++lane) {
        if (fitness[lane] <= worst) {
            hand_over(rows_[lane], places_[lane], fitness[lane], lineages_[lane]);
        } else {
            stock_.population.children().fitness[places_[lane]] = kVacant;
        }
    }
}

void Breeder::hand_over(Gene*& row, std::size_t place, Weight fitness, Lineage lineage) {
    Cohort& children = stock_.population.children();
    children.fitness[place] = fitness;
    children.lineage[place] = lineage;
    std::swap(children.genes[place], row);
}

}  // namespace dfga

#include "ga/breeder.hpp"

#include "ga/mutation.hpp"

namespace dfga {

Breeder::Breeder(const Layout& layout, const GaParameters& parameters, const SffEvaluator& sff,
                 Population& population, std::span<Gene* const> rows)
    : layout_(layout),
      crossover_rate_(parameters.crossover_rate),
      mutation_rate_(parameters.mutation_rate),
      sff_(sff),
      population_(population),
      crossover_(layout) {
    std::copy(rows.begin(), rows.end(), rows_.begin());
}

void Breeder::breed(std::size_t number, Couple couple, const std::array<Parent, 2>& parents, Random random) {
    std::vector<Weight>& fitness = population_.children().fitness;
    fitness[2 * number] = fitness[2 * number + 1] = kVacant;
    if (!random.chance(crossover_rate_)) return;
    crossover_(parents[0], parents[1], rows_[waiting_], rows_[waiting_ + 1], random);
    auto place = static_cast<std::uint32_t>(2 * number);
    for (const Rank parent : {couple.first, couple.second}) {
        const bool moved = random.chance(mutation_rate_) && mutate(layout_, rows_[waiting_], random);
        lineages_[waiting_] = moved ? kNewLineage : population_.parents().lineage[parent];
        places_[waiting_++] = place++;
    }
    if (waiting_ == kSffLanes) evaluate_waiting();
}

void Breeder::evaluate_waiting() {
    std::array<Weight, kSffLanes> fitness;
    sff_.evaluate({rows_.data(), waiting_}, layout_.machines, layout_.per_machine, fitness.data());
    const Weight worst = population_.parents().fitness.back();
    Cohort& children = population_.children();
    for (std::size_t lane = 0; lane < waiting_; ++lane) {
        if (fitness[lane] > worst) continue;
        children.fitness[places_[lane]] = fitness[lane];
        children.lineage[places_[lane]] = lineages_[lane];
        std::swap(children.genes[places_[lane]], rows_[lane]);
    }
    bred_ += std::exchange(waiting_, 0);
}

}  // namespace dfga

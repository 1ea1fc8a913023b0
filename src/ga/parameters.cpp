#include "ga/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "support/require.hpp"

namespace dfga {
namespace {

constexpr std::int64_t kUnlimited = std::numeric_limits<std::int64_t>::max();
/// Ranks and children are numbered in 32 bits.
constexpr std::int64_t kMostChromosomes = 2'000'000'000;
constexpr std::int64_t kHybridPopulation = 8;

const PaperSize& nearest_paper_size(std::int64_t jobs) {
    return *std::min_element(kPaperSizes.begin(), kPaperSizes.end(),
                             [&](const PaperSize& a, const PaperSize& b) {
                                 return std::abs(a.jobs - jobs) < std::abs(b.jobs - jobs);
                             });
}

}  // namespace

GaParameters ga_parameters(const Options& options, std::size_t jobs) {
    const GeneticOptions& given = options.genetic;
    const bool hybrid = options.method == Method::hybrid;
    const PaperSize& size = nearest_paper_size(static_cast<std::int64_t>(jobs));
    const std::int64_t population = given.population.value_or(hybrid ? kHybridPopulation : size.population);
    const std::int64_t generations = given.generations.value_or(hybrid ? kUnlimited : size.generations);
    const std::int64_t couples = given.couples.value_or(population / 2);

    require_within("--population", population, 2, kMostChromosomes);
    require_within("--generations", generations, 0, kUnlimited);
    require_within(fmt::format("with a population of {}, --couples", population), couples, 1,
                   std::min(population * (population - 1) / 2, kMostChromosomes));
    require_within("--crossover-rate", given.crossover_rate, 0, 1);
    require_within("--mutation-rate", given.mutation_rate, 0, 1);
    const Mating paper_rule = options.method == Method::classical ? Mating::sff : Mating::mff;
    return {.population = static_cast<std::size_t>(population),
            .generations = generations,
            .couples = static_cast<std::size_t>(couples),
            .crossover_rate = given.crossover_rate,
            .mutation_rate = given.mutation_rate,
            .mating = hybrid ? options.mating : paper_rule,
            .seed = options.seed};
}

}  // namespace dfga

#include "methods/ga/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "model/exact.hpp"
#include "support/require.hpp"

namespace dfga {
namespace {

/// Ranks and children are numbered in 32 bits.
constexpr std::int64_t kMostChromosomes = 2'000'000'000;
constexpr std::int64_t kHybridPopulation = 8;

const PaperSize& nearest_paper_size(std::int64_t jobs) {
    return *std::min_element(kPaperSizes.begin(), kPaperSizes.end(),
                             [&](const PaperSize& a, const PaperSize& b) {
                                 return std::abs(a.jobs - jobs) < std::abs(b.jobs - jobs);
                             });
}

std::int64_t couples_of(const GeneticOptions& given, std::int64_t population) {
    if (!given.couples_percent) return given.couples.value_or(population / 2);
    if (given.couples) throw InputError("give the couples as a number or as a share, not both");
    if (*given.couples_percent <= 0) throw InputError("--couples must be more than 0%");
    const Int128 couples = nanos(*given.couples_percent) * population / nanos(100);
    return static_cast<std::int64_t>(std::clamp<Int128>(couples, 1, kUnlimited));
}

}  // namespace

GaParameters ga_parameters(const Options& options, std::size_t jobs) {
    const GeneticOptions& given = options.genetic;
    const bool hybrid = options.method == Method::hybrid;
    const PaperSize& size = nearest_paper_size(static_cast<std::int64_t>(jobs));
    const std::int64_t population = given.population.value_or(hybrid ? kHybridPopulation : size.population);
    const std::int64_t generations = given.generations.value_or(hybrid ? kUnlimited : size.generations);
    require_within("--population", population, 2, kMostChromosomes);
    const std::int64_t couples = couples_of(given, population);
    const std::int64_t mates = given.mates_per_parent.value_or(kUnlimited);
    if (mates < 1) throw InputError(fmt::format("--mates-per-parent must be 1 or more, not {}", mates));
    if (options.method != Method::ga && (given.mating_function || given.crossover_function))
        throw InputError("a mating or crossover function of your own goes with the method ga");
    require_within("--generations", generations, 0, kUnlimited);
    require_within(fmt::format("with a population of {}, --couples", population), couples, 1,
                   std::min(population * (population - 1) / 2, kMostChromosomes));
    require_within("--crossover-rate", given.crossover_rate, 0, 1);
    require_within("--mutation-rate", given.mutation_rate, 0, 1);
    const bool chosen = has_choice_of_mating(options.method);
    const Mating paper_rule = options.method == Method::classical ? Mating::sff : Mating::mff;
    return {.population = static_cast<std::size_t>(population),
            .generations = generations,
            .couples = static_cast<std::size_t>(couples),
            .crossover_rate = given.crossover_rate,
            .mutation_rate = given.mutation_rate,
            .mating = chosen ? options.mating : paper_rule,
            .seed = options.seed,
            .most_mates = static_cast<std::size_t>(chosen ? mates : kUnlimited),
            .crossover = options.method == Method::ga ? given.crossover : Crossover::paper};
}

}  // namespace dfga

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "dfga/options.hpp"
#include "runtime/stage_graph.hpp"

namespace dfga {

struct PaperSize {
    std::int64_t jobs;
    std::int64_t machines;
    std::int64_t population;
    std::int64_t generations;
};

/// The paper's Table V.
inline constexpr std::array<PaperSize, 5> kPaperSizes = {
    {{10, 3, 50, 100}, {20, 2, 100, 200}, {30, 3, 150, 300}, {50, 4, 200, 1000}, {100, 5, 500, 2000}}};

/// No limit on generations, or on a parent's mates.
inline constexpr std::int64_t kUnlimited = std::numeric_limits<std::int64_t>::max();

/// GeneticOptions with every default filled in.
struct GaParameters {
    std::size_t population = 0;
    std::int64_t generations = 0;
    std::size_t couples = 0;
    double crossover_rate = 0;
    double mutation_rate = 0;
    Mating mating = Mating::mff;
    std::uint64_t seed = 0;
    std::size_t most_mates = kUnlimited;
    Crossover crossover = Crossover::paper;
    /// What a Weight of 1 is to the user, for the rules that depend on the size of a fitness.
    double weight_unit = 1;

    [[nodiscard]] bool limits_mates() const { return most_mates != kUnlimited; }
    /// Whether the couples are drawn by chance, rather than ranked.
    [[nodiscard]] bool draws_couples() const {
        return mating == Mating::random || mating == Mating::roulette || mating == Mating::tournament;
    }
};

/// `dual`, `classical` or `ga`.
constexpr bool is_paper_method(Method method) {
    return method == Method::dual || method == Method::classical || method == Method::ga;
}
/// Whether the method takes a mating rule and a limit on mates.
constexpr bool has_choice_of_mating(Method method) {
    return method == Method::ga || method == Method::hybrid;
}

/// For the method on this many jobs. Throws InputError for a value out of range.
GaParameters ga_parameters(const Options& options, std::size_t jobs);

/// How a run uses the machine. Never changes its result.
struct Execution {
    int threads = 1;
    Simd simd = Simd::automatic;
    /// The fewest genes bred in a generation that repay another thread.
    std::size_t genes_per_thread = 12'000;
    StageProfile* profile = nullptr;

    [[nodiscard]] Workers workers() const { return {threads, profile}; }
};

}  // namespace dfga

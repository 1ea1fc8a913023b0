#pragma once

#include <array>
#include <memory>
#include <span>

#include "ga/crossover.hpp"
#include "ga/parameters.hpp"
#include "ga/population.hpp"
#include "ga/sieve.hpp"
#include "kernels/sff_evaluator.hpp"
#include "runtime/stop_rule.hpp"
#include "support/random.hpp"

namespace dfga {

/// A couple that has drawn to cross, and its random stream after that draw.
struct Crossing {
    std::size_t couple = 0;
    Random random = {0, Stream::breeding};
};

/// One thread's crossover, mutation and SFF. Children are bred a block at a time into rows of its own, which
/// stay in its core's cache; only a child that could survive leaves, by trading its row for one of the
/// population's.
class alignas(kCacheLine) Breeder {
public:
    /// What all breeders share.
    struct Stock {
        Population& population;
        const Lineages& lineages;
        const Assignments& assignments;
        const std::vector<Couple>& couples;
        const SffEvaluator& sff;
        const Kernels& kernels;
    };

    /// `rows` are taken from the population's spare ones.
    Breeder(const Layout& layout, const GaParameters& parameters, const Stock& stock,
            std::size_t couples_per_task, std::span<Gene* const> rows);

    /// The rows that a task with so many couples needs.
    static std::size_t rows_for(std::size_t couples) { return 2 + std::min(2 * couples, kSffLanes); }

    /// The children of the numbered crossing take places 2 * number and 2 * number + 1. If stopped, some do
    /// not. Sifting pays where few will survive, and changes no result.
    void breed(std::span<const Crossing> crossings, Share share, bool sift, const StopRule& stop);

    [[nodiscard]] std::size_t children_bred() const { return bred_; }

private:
    [[nodiscard]] Parent parent(Rank rank) const;
    /// How many of the first couples come from the same two lineages, up to a block of the sieve.
    [[nodiscard]] std::size_t count_alike(std::span<const Crossing> crossings) const;
    void sift_block(std::size_t first, std::span<const Crossing> block);
    void breed_couple(std::size_t number, const Crossing& crossing);
    void evaluate_waiting();
    /// Trades the row for that of the place.
    void hand_over(Gene*& row, std::size_t place, Weight fitness, Lineage lineage);

    Layout layout_;
    double mutation_rate_;
    Stock stock_;
    Crossover crossover_;
    /// Null where it does not suit.
    std::unique_ptr<Sieve> sieve_;
    std::array<Gene*, 2> twins_;
    std::array<Gene*, kSffLanes> rows_{};
    std::array<std::uint32_t, kSffLanes> places_{};
    std::array<Lineage, kSffLanes> lineages_{};
    std::size_t waiting_ = 0;
    std::size_t bred_ = 0;
};

}  // namespace dfga

#pragma once

#include <array>
#include <span>

#include "ga/crossover.hpp"
#include "ga/parameters.hpp"
#include "ga/population.hpp"
#include "kernels/kernels.hpp"
#include "support/random.hpp"

namespace dfga {

/// One thread's crossover, mutation and SFF. Children are bred a block at a time into rows of its own, which
/// stay in its core's cache; only a child that could survive leaves, by trading its row for one of the
/// population's.
class alignas(kCacheLine) Breeder {
public:
    /// `rows` are taken from the population's spare ones.
    Breeder(const Layout& layout, const GaParameters& parameters, const SffEvaluator& sff,
            Population& population, std::span<Gene* const> rows);

    /// The rows that a task with so many couples needs.
    static std::size_t rows_for(std::size_t couples) { return std::min(2 * couples, kSffLanes); }

    /// Before a task's first couple.
    void begin() {
        crossover_.forget_parents();
        waiting_ = 0;
    }
    /// The children of the numbered couple take places 2 * number and 2 * number + 1.
    void breed(std::size_t number, Couple couple, const std::array<Parent, 2>& parents, Random random);
    /// After a task's last couple.
    void evaluate_waiting();

    [[nodiscard]] std::size_t children_bred() const { return bred_; }

private:
    Layout layout_;
    double crossover_rate_;
    double mutation_rate_;
    const SffEvaluator& sff_;
    Population& population_;
    Crossover crossover_;
    std::array<Gene*, kSffLanes> rows_{};
    std::array<std::uint32_t, kSffLanes> places_{};
    std::array<Lineage, kSffLanes> lineages_{};
    std::size_t waiting_ = 0;
    std::size_t bred_ = 0;
};

}  // namespace dfga

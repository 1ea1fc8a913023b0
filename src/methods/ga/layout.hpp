#pragma once

#include <algorithm>
#include <cstddef>

#include "methods/kernels/kernels.hpp"
#include "model/problem.hpp"

namespace dfga {

/// Work between two looks at the clock.
inline constexpr std::size_t kGenesPerLook = 1U << 16U;

/// In the crossover `merge`, a job that is on time in both parents takes the second one's machine once in so
/// many times.
inline constexpr std::size_t kMergeOdds = 10;

/// The paper's chromosome: the same number of genes for each machine, made up with dummies.
struct Layout {
    explicit Layout(const Problem& problem)
        : jobs(problem.size()),
          machines(problem.machines),
          per_machine(jobs / machines + 1),
          genes(per_machine * machines) {}

    /// All dummies are alike, so that their order among themselves never needs work.
    [[nodiscard]] Gene dummy() const { return static_cast<Gene>(jobs); }
    [[nodiscard]] bool is_dummy(Gene gene) const { return gene == jobs; }

    [[nodiscard]] Sequences decode(const Gene* chromosome) const {
        Sequences sequences(machines);
        for (std::size_t at = 0; at < genes; ++at) {
            if (!is_dummy(chromosome[at])) sequences[at / per_machine].push_back(chromosome[at]);
        }
        return sequences;
    }

    std::size_t jobs;
    std::size_t machines;
    std::size_t per_machine;
    std::size_t genes;
};

/// The random numbers that crossover takes to shuffle so many genes of one machine.
constexpr std::size_t shuffle_draws(std::size_t genes) {
    return std::max<std::size_t>(genes, 1) - 1;
}

}  // namespace dfga

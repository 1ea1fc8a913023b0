#pragma once

#include <cstddef>

#include "kernels/sff_evaluator.hpp"
#include "model/problem.hpp"

namespace dfga {

/// The paper's chromosome: the same number of genes for each machine, made up with dummies.
struct Layout {
    explicit Layout(const Problem& problem)
        : jobs(problem.size()),
          machines(problem.machines),
          per_machine(jobs / machines + 1),
          genes(per_machine * machines) {}

    [[nodiscard]] bool is_dummy(Gene gene) const { return gene >= jobs; }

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

}  // namespace dfga

#pragma once

#include <array>
#include <functional>
#include <vector>

#include "methods/ga/layout.hpp"
#include "methods/ga/mating/couple.hpp"
#include "methods/ga/parameters.hpp"
#include "methods/kernels/centred_times.hpp"
#include "support/random.hpp"

namespace dfga {

/// The paper's algorithm in all its settings, written plainly, on one thread, with every couple computed
/// afresh. It draws the same random numbers as Engine, for which it is the oracle and the baseline.
class ReferenceEngine {
public:
    struct Chromosome {
        std::vector<Gene> genes;
        std::vector<std::size_t> machine_of;
        Weight sff = 0;
        std::vector<bool> on_time = {};
    };

    ReferenceEngine(const Problem& problem, const GaParameters& parameters);

    void step();
    /// Best first.
    [[nodiscard]] const std::vector<Chromosome>& population() const { return population_; }

    [[nodiscard]] Chromosome evaluate(std::vector<Gene> genes) const;
    /// The variance of the centred times of both parents' jobs on the machine.
    [[nodiscard]] double variance(const Chromosome& a, const Chromosome& b, std::size_t machine) const;
    /// Gives a number below the bound for each child.
    using TwoDice = std::function<std::pair<std::uint32_t, std::uint32_t>(std::size_t bound)>;
    [[nodiscard]] std::array<std::vector<Gene>, 2> cross(const Chromosome& a, const Chromosome& b,
                                                         const TwoDice& two_below) const;
    /// The crossover `merge`.
    [[nodiscard]] std::array<std::vector<Gene>, 2> merge(const Chromosome& a, const Chromosome& b,
                                                         Random& random) const;

private:
    [[nodiscard]] double merit(const Chromosome& a, const Chromosome& b) const;
    [[nodiscard]] std::vector<Couple> rank_couples() const;
    [[nodiscard]] std::vector<Couple> draw_couples() const;
    [[nodiscard]] Rank draw_parent(const std::vector<Rank>& among, Random& random) const;
    [[nodiscard]] Time load_of(const std::vector<Gene>& jobs, std::size_t machine) const;
    /// For `merge`: adds the job to a machine on which it is on time. A job that is left out joins `rest`.
    void place(Gene job, std::size_t own, Sequences& machines, std::vector<Gene>& rest) const;
    void survive(const std::vector<Chromosome>& newcomers);

    const Problem& problem_;
    GaParameters parameters_;
    Layout layout_;
    CentredTimes times_;
    std::vector<Gene> by_due_date_;
    std::vector<Chromosome> population_;
    std::uint64_t generation_ = 0;
};

}  // namespace dfga

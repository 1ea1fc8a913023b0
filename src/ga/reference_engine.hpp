#pragma once

#include <array>
#include <functional>
#include <vector>

#include "ga/couple.hpp"
#include "ga/layout.hpp"
#include "ga/parameters.hpp"
#include "kernels/centred_times.hpp"
#include "support/random.hpp"

namespace dfga {

/// The paper's algorithm written plainly, on one thread, with every couple computed afresh.
/// It draws the same random numbers as Engine, for which it is the oracle and the baseline.
class ReferenceEngine {
public:
    struct Chromosome {
        std::vector<Gene> genes;
        std::vector<std::size_t> machine_of;
        Weight sff = 0;
    };

    ReferenceEngine(const Problem& problem, const GaParameters& parameters);

    void step();
    /// Best first.
    [[nodiscard]] const std::vector<Chromosome>& population() const { return population_; }

    [[nodiscard]] Chromosome evaluate(std::vector<Gene> genes) const;
    /// Of the centred times of both parents' jobs on the machine.
    [[nodiscard]] double variance(const Chromosome& a, const Chromosome& b, std::size_t machine) const;
    /// Gives a number below the bound for each child.
    using TwoDice = std::function<std::pair<std::uint32_t, std::uint32_t>(std::size_t bound)>;
    [[nodiscard]] std::array<std::vector<Gene>, 2> cross(const Chromosome& a, const Chromosome& b,
                                                         const TwoDice& two_below) const;

private:
    [[nodiscard]] double merit(const Chromosome& a, const Chromosome& b) const;
    [[nodiscard]] std::vector<Couple> choose_couples() const;
    void survive(const std::vector<Chromosome>& newcomers);

    const Problem& problem_;
    GaParameters parameters_;
    Layout layout_;
    CentredTimes times_;
    std::vector<Chromosome> population_;
    std::uint64_t generation_ = 0;
};

}  // namespace dfga

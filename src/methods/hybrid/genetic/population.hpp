#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "methods/ga/mating/couple.hpp"
#include "methods/ga/parameters.hpp"
#include "methods/kernels/mff_table.hpp"
#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"
#include "support/random.hpp"

namespace dfga {

/// A schedule, and how far the local search has got towards a better one.
struct Individual {
    /// On-time jobs only; a machine may have any number of them.
    Sequences schedule;
    Weight fitness = 0;
    /// Takes on more weight than `schedule`, with some jobs late; at first, the same as `schedule`.
    Sequences infeasible;
    Time warp = std::numeric_limits<Time>::max();
};

/// The hybrid's population, where the mating rule picks couples and SFF picks survivors.
class HybridPopulation {
public:
    /// Throws InputError if the population cannot fit in memory.
    HybridPopulation(const Problem& problem, const GaParameters& parameters, Simd simd);

    /// With its selection fitness. Threads may call this at once.
    [[nodiscard]] Individual rate(Sequences schedule) const;

    /// The fittest survive, then those nearest to a better schedule, then the newest. One that is much like
    /// a better survivor gives way to any that is not.
    void admit(std::vector<Individual> newcomers, const StopRule& stop);
    /// For when a newcomer is to take its place.
    void retire_best() { members_.erase(members_.begin()); }
    /// By the mating rule, best first; fewer than asked for while the pool is small.
    std::vector<Couple> choose_couples(Random random, const StopRule& stop);

    /// Best first.
    [[nodiscard]] const std::vector<Individual>& members() const { return members_; }
    [[nodiscard]] double mean_fitness() const;

private:
    std::vector<Couple> by_mff(std::size_t count, const StopRule& stop);

    const Problem& problem_;
    GaParameters parameters_;
    Simd simd_;
    std::vector<Individual> members_;
    std::unique_ptr<MffTable> mff_;
};

}  // namespace dfga

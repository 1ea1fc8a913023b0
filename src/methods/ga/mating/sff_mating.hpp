#pragma once

#include <span>
#include <vector>

#include "methods/ga/mating/mates.hpp"
#include "model/problem.hpp"

namespace dfga {

/// The classical rule: the couples with the lowest sums of selection fitness.
class SffMating {
public:
    SffMating(std::size_t population, std::size_t most_mates) : mates_(population, most_mates) {
        frontier_.reserve(population);
    }

    /// `fitness` is by rank, ascending. Fills `couples`, best first, without looking at the others. Returns
    /// how many there are, which a limit on mates may make fewer.
    std::size_t choose(std::span<const Weight> fitness, std::span<Couple> couples);

private:
    struct Candidate {
        Weight sum;
        Couple couple;
        auto operator<=>(const Candidate&) const = default;
    };
    Mates mates_;
    std::vector<Candidate> frontier_;
};

}  // namespace dfga

#pragma once

#include <span>
#include <vector>

#include "ga/couple.hpp"
#include "model/problem.hpp"

namespace dfga {

/// The classical rule: the couples with the lowest sums of selection fitness.
class SffMating {
public:
    explicit SffMating(std::size_t population) { frontier_.reserve(population); }

    /// `fitness` is by rank, ascending. Fills `couples`, best first, without looking at the others.
    void choose(std::span<const Weight> fitness, std::span<Couple> couples);

private:
    struct Candidate {
        Weight sum;
        Couple couple;
        auto operator<=>(const Candidate&) const = default;
    };
    std::vector<Candidate> frontier_;
};

}  // namespace dfga

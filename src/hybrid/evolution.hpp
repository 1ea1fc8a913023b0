#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "hybrid/coolings.hpp"
#include "hybrid/provers.hpp"
#include "hybrid/stretch_search.hpp"
#include "local_search/annealer.hpp"

namespace dfga {

/// One stretch's generations. In each, the children's local searches and the provers are tasks that may run
/// at once. Every task has a fixed amount of work and a random stream of its own, so threads never change the
/// result.
class Evolution {
public:
    /// The search has its time prices.
    explicit Evolution(StretchSearch& search);

    /// Besides the couples' children: the best member goes on with its attempt, a beam's near miss is
    /// repaired, and a relaxation's selection of jobs is packed.
    enum Child : std::size_t { kElite, kRepair, kPacking, kFirstCouple };

    /// A generation is mate(); then side by side each prover, each child and each line's rounds of cool();
    /// and last survive().
    void mate();
    void prove(std::size_t prover) { provers_.advance(prover); }
    void make_child(std::size_t child);
    /// Round 0 makes the plan.
    void cool(std::size_t line, std::size_t round, std::size_t group);
    void survive();

private:
    /// An attempt at the weight that a relaxation promises.
    struct Packing {
        Sequences attempt;
        Weight tardy_weight;
        Time overrun;
        std::int64_t patience;
    };

    [[nodiscard]] std::size_t short_moves() const {
        return static_cast<std::size_t>(effort_ * static_cast<double>(moves_));
    }
    [[nodiscard]] Waste waste_of(const Individual& member) const {
        return {problem_, member.attempt, search_.costs, search_.machine_price};
    }
    [[nodiscard]] bool cooling_has_begun() const;
    std::optional<Individual> breed(std::size_t child);
    [[nodiscard]] Start cross(const Individual& parent, const Individual& donor, Random& random) const;
    std::optional<Individual> pack(Random& random);
    [[nodiscard]] Individual improve(const Individual& parent, const Start& start,
                                     const AnnealingParameters& parameters, std::size_t moves,
                                     Random& random) const;

    StretchSearch& search_;
    const Problem& problem_;
    const GaParameters& parameters_;
    const StopRule& stop_;
    Neighbourhood neighbourhood_;
    Coolings coolings_;
    Provers provers_;
    std::optional<Sequences> near_miss_;
    std::optional<Packing> packing_;
    std::vector<Couple> couples_;
    std::vector<std::optional<Individual>> children_;
    /// The best member's share of the gap for one step. It grows with success and fades without.
    double step_;
    /// For each child of this generation.
    std::size_t moves_ = 0;
    double effort_ = 1;
};

}  // namespace dfga

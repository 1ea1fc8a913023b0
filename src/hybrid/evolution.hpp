#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "bounds/energy_lp.hpp"
#include "hybrid/annealer.hpp"
#include "hybrid/exact_search.hpp"
#include "hybrid/gene_pool.hpp"
#include "runtime/stage_graph.hpp"

namespace dfga {

/// The hybrid's generations. In each, the children's local searches and the provers are tasks of one flow
/// graph. Every task has a fixed amount of work and a random stream of its own, so threads never change the
/// result.
class Evolution {
public:
    struct Setting {
        const Problem& problem;
        const GaParameters& parameters;
        int threads;
        const StopRule& stop;
    };

    /// The pool has its founders. `lp` gave the tariff, and is this object's to change.
    Evolution(const Setting& setting, GenePool& pool, const Tariff& tariff, EnergyLp& lp, Weight bound);

    void step();
    [[nodiscard]] Weight bound() const { return bound_; }
    [[nodiscard]] std::int64_t generation() const { return generation_; }

private:
    /// A prover, and its work for each move that a child makes.
    struct Helper {
        std::unique_ptr<Prover> prover;
        std::size_t work_per_move;
    };

    void hire_provers(const Tariff& tariff, EnergyLp& lp);
    void mate();
    void work(std::size_t task);
    void survive();

    std::optional<Individual> breed(std::size_t child);
    Individual improve(const Individual& parent, Shop& shop, const Temperament& temperament,
                       std::size_t moves, Random& random) const;
    [[nodiscard]] const Individual& best() const { return pool_.members().front(); }

    Setting setting_;
    GenePool& pool_;
    Landscape landscape_;
    std::vector<Helper> helpers_;
    ExactSearch* exact_ = nullptr;
    std::optional<Sequences> near_miss_;
    std::vector<Couple> couples_;
    std::vector<std::optional<Individual>> children_;
    std::unique_ptr<StageGraph> graph_;
    Weight bound_;
    /// The best member's. It grows with success and fades without.
    double ambition_;
    std::int64_t generation_ = 0;
    /// For each child of this generation.
    std::size_t moves_ = 0;
};

}  // namespace dfga

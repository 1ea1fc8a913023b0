#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "methods/ga/breeding/breeder.hpp"
#include "methods/ga/mating/drawn_mating.hpp"
#include "methods/ga/mating/mff_mating.hpp"
#include "methods/ga/mating/sff_mating.hpp"
#include "methods/ga/parameters.hpp"
#include "methods/ga/population.hpp"
#include "methods/ga/seeding.hpp"
#include "methods/ga/sizing.hpp"
#include "runtime/stage_graph.hpp"
#include "runtime/stop_rule.hpp"
#include "runtime/thread_trial.hpp"

namespace dfga {

/// The paper's algorithm in all its settings, on the SIMD kernels, with each generation a flow graph.
/// Its populations are those of ReferenceEngine, on any back end and any number of threads.
class Engine {
public:
    /// Makes the first population; if stopped, only part of it, but never less than one chromosome.
    /// Throws InputError if the population cannot fit in memory. A user's functions take the place of the
    /// parameters' rules, and keep the run on the calling thread.
    Engine(const Problem& problem, const GaParameters& parameters, const Execution& execution,
           const StopRule& stop, const UserFunctions& functions = {});

    /// Runs one generation. Returns false, with the population unchanged, if stopped.
    bool step();

    /// Best first.
    [[nodiscard]] const Cohort& population() const { return population_.parents(); }
    /// As the paper writes it.
    [[nodiscard]] std::vector<Gene> chromosome(Rank rank) const;
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] std::int64_t generation() const { return generation_; }
    /// Fewer than were offered if the run is too small to repay them.
    [[nodiscard]] int threads() const { return widths_.threads; }
    [[nodiscard]] double mean_fitness() const;
    /// The children that the sieve rejects count too, since it finds their fitness.
    [[nodiscard]] std::size_t children_bred() const { return children_bred_; }

private:
    void found(Workers workers);
    [[nodiscard]] std::vector<Stage> stages();
    void record_lineages(Task task);
    void draw_crossings();
    void plan_mating();
    void choose_couples();
    /// The crossings of the couples that were chosen.
    [[nodiscard]] std::span<const Crossing> crossings() const;
    void cross_by_user();
    void breed(Task task);
    void survive();
    void regroup();

    Layout layout_;
    GaParameters parameters_;
    const StopRule& stop_;
    Widths widths_;
    Renumbered jobs_;
    OnTimeScan scan_;
    SegmentPool segments_;
    Population population_;
    /// The next five members are for MFF mating alone.
    Lineages lineages_;
    /// By thread, and then by gene.
    std::vector<std::vector<MachineId>> machine_of_;
    std::optional<SffColumns> sieve_columns_;
    std::unique_ptr<MffTable> mff_table_;
    std::unique_ptr<MffMating> mff_mating_;
    /// Only the way of mating that the rule needs is made: one of these, or mff_mating_.
    std::optional<SffMating> sff_mating_;
    std::optional<DrawnMating> drawn_mating_;
    /// For the crossover `merge`, or a user's functions.
    std::optional<TimedGenes> timed_;
    std::optional<UserOperators> user_;
    std::vector<Couple> couples_;
    std::size_t couple_count_ = 0;
    /// By couple: Random::branch_key().
    std::vector<std::uint64_t> stream_keys_;
    /// The couples that cross in this generation. Drawn ahead, so that tasks get equal shares.
    std::vector<Crossing> crossings_;
    std::size_t crossing_count_ = 0;
    /// Newcomers in the last generation. Without any, ranked couples stay as they are.
    std::size_t admitted_;
    /// One for each thread rather than each task, so that its working space never moves between cores.
    std::deque<Breeder> breeders_;
    std::unique_ptr<StageGraph> graph_;
    ThreadTrial trial_;
    std::int64_t generation_ = 0;
    std::size_t children_bred_ = 0;
};

}  // namespace dfga

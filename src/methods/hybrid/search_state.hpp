#pragma once

#include <memory>

#include "methods/hybrid/genetic/population.hpp"
#include "methods/hybrid/local_search/neighbourhood.hpp"
#include "methods/hybrid/news.hpp"
#include "methods/hybrid/root_relaxation.hpp"

namespace dfga {

/// All that is known about one problem. The parts read it while they work, and change it only between
/// generations.
struct SearchState {
    /// Builds a first schedule and a first bound. `initial` may be empty.
    SearchState(const Problem& problem, const Sequences& initial, const SearchSetting& setting);

    void relax();
    /// Builds more schedules from the multipliers.
    void construct_by_multipliers(Workers workers);

    [[nodiscard]] const Individual& best() const { return population.members().front(); }
    [[nodiscard]] bool open() const { return best().fitness > bound; }
    [[nodiscard]] bool has(Component component) const { return setting.switches.has(component); }

    /// For a part, at the end of a generation.
    void add(Sequences schedule) { newcomers.push_back(population.rate(std::move(schedule))); }
    void add(News findings);
    void begin_generation();
    /// Lets the fittest survive.
    void end_generation();

    const Problem& problem;
    const SearchSetting& setting;
    HybridPopulation population;
    Weight bound;
    std::unique_ptr<RootRelaxation> root;
    /// While it has parts.
    std::unique_ptr<Neighbourhood> neighbourhood;

    /// The generation of its own search, which may be taken up more than once.
    std::int64_t generation = 0;
    /// The unit of this generation's work, in moves of the annealer. Each part does some multiple of it.
    std::size_t moves = 0;
    /// Into how many tasks a part's work should be split. Easy problems end while it is 1.
    std::size_t width;
    /// Generations at their full length.
    std::size_t full_generations = 0;
    /// The share of their full length that the children's searches have. Annealing runs get the rest.
    double children_effort = 1;
    /// Generations since the best schedule was found.
    std::int64_t stalled = 0;

    /// The news of the last generation. Its schedule is the best, if that has changed.
    News news;
    std::vector<Individual> newcomers;
};

}  // namespace dfga

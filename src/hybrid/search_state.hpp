#pragma once

#include <memory>
#include <optional>

#include "ga/parameters.hpp"
#include "hybrid/bounds/energy_lp.hpp"
#include "hybrid/bounds/pooling.hpp"
#include "hybrid/bounds/time_indexed_lp.hpp"
#include "hybrid/genetic/population.hpp"
#include "hybrid/local_search/neighbourhood.hpp"
#include "hybrid/news.hpp"
#include "hybrid/switches.hpp"
#include "hybrid/tuning.hpp"

namespace dfga {

/// What every block of one run shares.
struct SearchSetting {
    const GaParameters& parameters;
    Execution execution;
    const StopRule& stop;
    Switches switches = {};
    /// The most that one prover's tables may grow to.
    std::size_t table_bytes = tuning::kMostTableBytes;

    [[nodiscard]] const Kernels& kernels() const;
};

/// The first relaxation of a problem: Lagrange multipliers on the machines' time, which bound it and guide
/// all else.
struct RootRelaxation {
    /// By the program that suits the problem's windows. `to_beat` is the tardy weight of a schedule.
    RootRelaxation(const Problem& problem, Weight to_beat, const SearchSetting& setting);

    /// With modes, if the energy rows are of use.
    std::optional<Pooling> pooling;
    /// What the energy rows and their selections are of: the problem, or its pooled form. Null if they are
    /// not used.
    const Problem* energy_problem = nullptr;
    /// The program that gave them, if it can go on. It belongs to the prover that does so.
    std::shared_ptr<EnergyLp> energy_lp;
    std::shared_ptr<TimeIndexedLp> time_indexed_lp;
    /// Of the energy program, if it was that.
    std::vector<EnergyRow> tight_rows;
    EnergyBasis basis;
    double value = 0;
    std::vector<PricedInterval> energy_prices;
    /// With modes, the prices that give the costs.
    PricesByType guide;
    /// If the program's solution is whole.
    std::vector<JobId> chosen;

    PricesByType intervals;
    TimeMultipliers multipliers;
    /// What each mode's time costs, in units of weight.
    std::vector<double> costs;

private:
    PricesByType solve(const Problem& problem, Weight to_beat, const SearchSetting& setting);
    void solve_energy_rows(const Problem& problem, Weight to_beat, const SearchSetting& setting);
};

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

    /// The jobs of a selection on the machines, some perhaps late.
    [[nodiscard]] Sequences placed(std::span<const JobId> selection) const;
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

    /// Of its own search, which may be taken up more than once.
    std::int64_t generation = 0;
    /// The unit of this generation's work, in moves of the annealer. Each part does some multiple of it.
    std::size_t moves = 0;
    /// The share of their full length that the children's searches have. Annealing runs get the rest.
    double children_effort = 1;
    /// How many times their first work the annealing runs do. The provers keep pace with it.
    double width = 1;
    /// Generations since the best schedule was found.
    std::int64_t stalled = 0;
    /// Whether any prover has more to try.
    bool proving = false;

    /// Of the last generation. Its schedule is the best, if that has changed.
    News news;
    std::vector<Individual> newcomers;
};

}  // namespace dfga

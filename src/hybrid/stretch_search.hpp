#pragma once

#include <memory>
#include <optional>

#include "bounds/energy_lp.hpp"
#include "bounds/time_indexed_lp.hpp"
#include "hybrid/population.hpp"

namespace dfga {

/// What every part of one run shares.
struct Setting {
    const GaParameters& parameters;
    Execution execution;
    const StopRule& stop;
};

/// All that is known about one stretch of jobs: its schedules, its bound, and the prices that guide its
/// search.
class StretchSearch {
public:
    /// Builds a first schedule and a first bound. `initial` may be empty.
    StretchSearch(const Problem& problem, const Sequences& initial, const Setting& setting);

    /// Prices the machines' time, for a better bound.
    void price_time();
    /// Builds more schedules from those prices.
    void construct_by_prices(Workers workers);

    [[nodiscard]] const Individual& best() const { return population.members().front(); }
    [[nodiscard]] bool open() const { return best().fitness > bound; }

    const Problem& problem;
    const Setting& setting;
    HybridPopulation population;
    Weight bound;
    std::optional<TimePrices> time_prices;
    /// Of each job at those prices.
    std::vector<double> costs;
    /// Of one machine's whole time.
    double machine_price = 0;
    /// Without release dates: the same prices by interval, and the value of their program.
    std::vector<PricedInterval> energy_prices;
    double relaxed_weight = 0;
    EnergyBasis energy_basis;
    /// The one that gave the prices.
    std::unique_ptr<EnergyLp> energy_lp;
    std::unique_ptr<TimeIndexedLp> time_indexed_lp;
    /// Of its own evolution, which may be taken up more than once.
    std::int64_t generation = 0;
};

}  // namespace dfga

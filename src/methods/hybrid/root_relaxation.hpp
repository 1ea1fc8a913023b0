#pragma once

#include <memory>
#include <optional>

#include "methods/hybrid/bounds/deadline_pooling.hpp"
#include "methods/hybrid/bounds/energy_lp.hpp"
#include "methods/hybrid/bounds/pooling.hpp"
#include "methods/hybrid/bounds/time_indexed_lp.hpp"
#include "methods/hybrid/setting.hpp"

namespace dfga {

/// The first relaxation of a problem: Lagrange multipliers on the machines' time, which bound it and guide
/// all else.
struct RootRelaxation {
    /// By the program that suits the problem's windows. `to_beat` is the tardy weight of a schedule.
    RootRelaxation(const Problem& block, Weight to_beat, const SearchSetting& setting);

    /// The jobs of a selection on the machines, some perhaps late.
    [[nodiscard]] Sequences placed(std::span<const JobId> selection) const;

    const Problem& problem;
    /// With modes, if the energy rows are of use.
    std::optional<Pooling> pooling;
    /// The pooled problem where there are side constraints.
    std::optional<DeadlinePooling> deadlines;
    /// What the energy rows and their selections are of: the problem, or its pooled form. Null if they are
    /// not used.
    const Problem* energy_problem = nullptr;
    /// The program that gave the multipliers, if it can go on. It belongs to the prover that does so.
    std::shared_ptr<EnergyLp> energy_lp;
    std::shared_ptr<TimeIndexedLp> time_indexed_lp;
    /// The energy program's tight rows, if that was the relaxation.
    std::vector<EnergyRow> tight_rows;
    EnergyBasis basis;
    double value = 0;
    std::vector<PricedInterval> energy_prices;
    /// Whether pooling would lose too much, so that each type has prices of its own.
    bool prices_by_type = false;
    /// If the program's solution is whole.
    std::vector<JobId> chosen;
    /// What each mode's time costs, in units of weight.
    std::vector<double> costs;
    /// With deadlines, those are what it costs more to be on time than tardy. This is what each job costs in
    /// all, in time and weight.
    std::vector<double> job_prices;

    TimeMultipliers multipliers;
    Weight bound;

private:
    PricesByType solve(Weight to_beat, const SearchSetting& setting);
    bool solve_energy_rows(const Problem& rows_of, Weight to_beat, const SearchSetting& setting);
    void solve_with_deadlines(Weight to_beat, const SearchSetting& setting);
    PricesByType solve_time_indexed(const SearchSetting& setting);
};

}  // namespace dfga

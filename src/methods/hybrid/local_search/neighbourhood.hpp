#pragma once

#include <array>
#include <optional>
#include <vector>

#include "methods/hybrid/local_search/mode_choices.hpp"
#include "methods/kernels/kernels.hpp"
#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// Jobs lined up so that neighbours are alike in some way.
struct NeighbourList {
    std::vector<JobId> jobs;
    /// By job: where it stands.
    std::vector<std::uint32_t> place;
};

/// What the local search knows about a presolved problem. Built once and shared by all threads.
struct Neighbourhood {
    /// `costs` are those of the energy time prices. Millions of modes take seconds, so once `stop` is reached
    /// it is left unfit for use.
    Neighbourhood(const Problem& exact, const std::vector<double>& costs, const Kernels& back_end,
                  const StopRule& stop = {});

    /// Whether the mode costs little more than its job's cheapest.
    [[nodiscard]] bool likely(ModeId mode) const { return !choices || choices->likely(mode); }

    /// With times coarsened, never in a job's favour, where sums of lateness could overflow.
    Problem problem;
    const Kernels& kernels;
    /// Whether moves are screened, which pays where machines are short.
    bool screens;
    /// If the problem has modes, and whether chains of moves then change them.
    std::optional<ModeChoices> choices;
    bool reassigns = false;
    /// The longest processing time.
    Time reach = 0;
    /// The mean processing time.
    double job_ticks = 0;
    Weight mean_weight = 1;
    /// Each job's cost less its weight, as ticks of time warp.
    std::vector<double> loss;
    /// Jobs by weight less cost, highest first. This and the next have only each job's cheapest mode.
    std::vector<JobId> by_profit;
    /// The jobs whose weight and cost are closest, in due-date order: those worth trying both ways.
    std::vector<JobId> marginal;
    /// Each has one type's modes after another's.
    NeighbourList by_due_date;
    NeighbourList by_latest_start;
    /// In strips of like length, wide and narrow, and by due date within a strip.
    std::array<NeighbourList, 2> by_shape;
};

}  // namespace dfga

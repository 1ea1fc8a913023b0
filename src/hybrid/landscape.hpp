#pragma once

#include <array>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// Jobs lined up so that neighbours are alike in some way.
struct Lineup {
    std::vector<JobId> jobs;
    /// By job: where it stands.
    std::vector<std::uint32_t> place;
};

/// What the local search knows about a Contest's problem. Built once and shared by all threads.
struct Landscape {
    /// `costs` are those of the energy tariff.
    Landscape(const Problem& exact, const std::vector<double>& costs);

    /// With times coarsened, never in a job's favour, where sums of lateness could overflow.
    Problem problem;
    /// The longest processing time.
    Time reach = 0;
    /// The mean processing time.
    double job_ticks = 0;
    /// Each job's cost less its weight, as ticks of overrun.
    std::vector<double> loss;
    /// Jobs by weight less cost, highest first.
    std::vector<JobId> by_profit;
    /// The jobs whose weight and cost are closest, in due-date order: those worth trying both ways.
    std::vector<JobId> marginal;
    Lineup by_latest_start;
    /// In strips of like length, wide and narrow, and by due date within a strip.
    std::array<Lineup, 2> by_shape;
};

}  // namespace dfga

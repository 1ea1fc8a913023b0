#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// Jobs that a relaxation would run on time. Whether they fit on the machines is for others to find out.
struct Selection {
    std::vector<JobId> jobs;
    /// No schedule near it is better than this.
    Weight tardy_weight;
    /// Whether it solves the relaxation, and is not merely rounded from a solution.
    bool whole = false;
};

/// The inequality sum(weight[j] : j on time) <= most, which every schedule meets.
struct WeightCut {
    std::vector<Weight> weight;
    Weight most;
};

/// What one part of the search passes on to the others, between generations.
struct News {
    /// On-time jobs only.
    std::optional<Sequences> schedule;
    /// Better than any schedule so far, but with some jobs late.
    std::optional<Sequences> infeasible;
    std::optional<Selection> selection;
    std::vector<WeightCut> cuts;
    /// Lagrange multipliers on "each job at most once", in units of weight.
    std::vector<double> job_multipliers;
};

}  // namespace dfga

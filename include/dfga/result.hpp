#pragma once

#include <cstdint>
#include <vector>

#include "dfga/decimal.hpp"
#include "dfga/schedule.hpp"

namespace dfga {

/// `signal` stands for Options::cancel. `exhausted` means that the problem was too large to hold whole, and
/// that the part which was kept is solved.
enum class StopReason { proof, generations, time, signal, gap, exhausted };

struct Progress {
    std::int64_t generation = 0;
    double seconds = 0;
    Decimal best;
    double mean = 0;  ///< Mean objective of the population.
    Decimal lower_bound;
    /// For `ga`, `dual` and `classical`: the chromosomes rated so far, with the first population. Otherwise
    /// 0.
    std::int64_t evaluations = 0;
};

struct Result {
    Schedule schedule;  ///< Verified; ordered by machine, then by start.
    std::int64_t tardy_jobs = 0;
    Decimal objective;    ///< Total weight of the tardy jobs.
    Decimal lower_bound;  ///< Proved: no schedule has a smaller objective.
    StopReason stopped_by = StopReason::proof;
    std::int64_t generations = 0;
    double seconds = 0;
    double seconds_to_best = 0;
    std::vector<Progress> convergence;  ///< One entry for each change of the best value or the bound.
    Decimal total_setup_time = 0;
    /// The jobs whose hard deadline, hard due date or fixed start the schedule misses, as few as were found.
    std::vector<std::size_t> broken = {};
    /// Whether it is proved that every schedule breaks some job. The lower bound is then 0.
    bool infeasible = false;

    [[nodiscard]] bool optimal() const { return broken.empty() && objective == lower_bound; }
};

}  // namespace dfga

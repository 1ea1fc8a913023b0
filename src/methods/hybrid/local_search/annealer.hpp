// The local search. Counts of tardy jobs form wide plateaus, so it takes on more than it has ever finished on
// time, and anneals the time warp away. Each success is a better schedule, and it then takes on more.
#pragma once

#include <optional>

#include "methods/hybrid/local_search/neighbourhood.hpp"
#include "runtime/stop_rule.hpp"
#include "support/random.hpp"

namespace dfga {

/// No single choice suits every instance, so searches differ in these.
struct AnnealingParameters {
    /// The share of moves that begin with a job that is late, or ahead of one. Only those may go uphill.
    double focus = 0.6;
    /// In mean processing times of time warp.
    double temperature = 0.001;
    /// The share of the gap to the bound that one success should close, beyond the least possible step.
    double step = 0;
    /// The share of bursts that exchange subsets.
    double subset_exchanges = 0;
};

/// Where a search begins. Jobs may be late.
struct Start {
    Sequences sequences;
    /// Go wherever they add the least time warp, for as long as more weight is needed.
    std::vector<JobId> displaced = {};
};

struct Goal {
    /// Only a schedule of less tardy weight is a success.
    Weight to_beat;
    /// A schedule of this tardy weight ends the search.
    Weight bound;
    std::size_t moves;
};

struct Annealed {
    /// The last, if any.
    std::optional<Sequences> success;
    /// Where the search stopped.
    Sequences infeasible;
    Weight tardy_weight = 0;
    Time warp = 0;
    std::size_t moves_tried = 0;
};

/// Only takes on jobs, until no more than `target` is given up.
Annealed take_on(const Neighbourhood& neighbourhood, const Sequences& start, Weight target, Random& random,
                 const StopRule& stop);

Annealed anneal(const Neighbourhood& neighbourhood, const Start& start, const AnnealingParameters& parameters,
                const Goal& goal, Random& random, const StopRule& stop);

}  // namespace dfga

// Jobs with no slack are a minimum-cost flow (Arkin and Silverberg, 1987): m units pass from the first time
// to the last, along idle arcs or along jobs. An on-time job with a little slack still runs throughout
// [d - p, r + p), so
//
//     sum(x[j] : the compulsory part of j covers t) <= m   for every time t,
//
// and the flow over those parts solves that relaxation. Its node potentials are multipliers on time.
#pragma once

#include <vector>

#include "methods/hybrid/bounds/time_multipliers.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

struct CompulsoryFlow {
    /// Whether most of the work is compulsory, and the flow is quick.
    static bool supports(const Problem& problem);

    /// For a presolved problem with release dates.
    CompulsoryFlow(const Problem& problem, const StopRule& stop);

    std::vector<PricedInterval> multipliers;
    /// The jobs that the flow takes, and those with no compulsory part, by their latest starts.
    std::vector<JobId> jobs;
};

}  // namespace dfga

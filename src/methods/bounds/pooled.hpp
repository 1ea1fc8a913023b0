// The m machines pooled into one that is m times as fast. Every schedule has
//
//     sum(p[j] : j on time, d[j] <= t) <= m * t   for every time t,
//
// and Moore and Hodgson's rule (Moore, 1968) finds the most jobs that meet this.
#pragma once

#include "methods/presolve/presolve.hpp"
#include "model/problem.hpp"

namespace dfga {

/// A lower bound on the tardy weight of a presolved problem, in O(n log n): the m machines are pooled into
/// one that is m times as fast. Moore-Hodgson solves that exactly for counts; weights use its linear
/// relaxation too. Release dates are left out.
Weight pooled_bound(const Problem& problem);

/// The pooled bound of the whole problem. Where machines differ, each job counts with its least length and
/// latest due date, against the sum of their clocks at that date. Of a problem with modes the one above knows
/// nothing, and neither knows of one with side constraints.
Weight pooled_bound(const Presolved& presolved);

/// Moore-Hodgson's count: no schedule has more jobs on time.
std::size_t most_on_time(const Problem& problem);

}  // namespace dfga

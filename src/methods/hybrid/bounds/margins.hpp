#pragma once

#include <vector>

#include "methods/hybrid/bounds/energy_lp.hpp"
#include "runtime/stop_rule.hpp"
#include "support/random.hpp"

namespace dfga {

/// The jobs to run for a tardy weight of about `target`, by their latest starts. The prices, `relaxed_weight`
/// and the basis are the energy program's.
///
/// A local search cannot easily trade a short early job for a long late one, so it must be given the right
/// number between each two bottlenecks. Annealing wastes about as much weight at every bottleneck, and so the
/// most time where the price drops least. This solves the energy program with such margins, and rounds it.
///
/// For a presolved problem without release dates that EnergyLp takes whole. Empty if stopped.
std::vector<JobId> select_with_margins(const Problem& problem, const std::vector<PricedInterval>& prices,
                                       double relaxed_weight, const EnergyBasis& basis, Weight target,
                                       Random& random, const StopRule& stop);

}  // namespace dfga

#pragma once

#include "runtime/stop_rule.hpp"

class ClpSimplex;

namespace dfga {

/// Makes a Clp model silent, ends its solves when the rule says so, and keeps it off the system's BLAS,
/// whose rounding depends on the CPU. A solve that was stopped may claim anything.
void configure_clp(ClpSimplex& lp, const StopRule& stop);

}  // namespace dfga

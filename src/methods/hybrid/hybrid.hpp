#pragma once

#include "methods/ga/parameters.hpp"
#include "methods/hybrid/switches.hpp"
#include "runtime/monitor.hpp"

namespace dfga {

/// `hybrid`. `initial` is a schedule of all jobs, or empty.
Outcome run_hybrid(const Problem& whole, const Sequences& initial, const GaParameters& parameters,
                   const Execution& execution, const StopRule& stop, Monitor& monitor,
                   Switches switches = {});

}  // namespace dfga

#pragma once

#include "ga/parameters.hpp"
#include "hybrid/switches.hpp"
#include "presolve/presolve.hpp"
#include "runtime/monitor.hpp"

namespace dfga {

/// `hybrid`. `initial` is a schedule of all jobs, or empty.
Outcome run_hybrid(Presolved presolved, const Sequences& initial, const GaParameters& parameters,
                   const Execution& execution, const StopRule& stop, Monitor& monitor,
                   Switches switches = {});

}  // namespace dfga

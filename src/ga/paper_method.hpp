#pragma once

#include "ga/parameters.hpp"
#include "runtime/monitor.hpp"

namespace dfga {

/// `dual` or `classical`. The bound is only passed on: these methods do not stop for it.
Outcome run_paper_method(const Problem& problem, Weight bound, const GaParameters& parameters,
                         const Execution& execution, const StopRule& stop, Monitor& monitor);

}  // namespace dfga

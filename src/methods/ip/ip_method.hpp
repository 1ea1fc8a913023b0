#pragma once

#include "methods/presolve/presolve.hpp"
#include "runtime/monitor.hpp"

namespace dfga {

/// `ip`: the paper's integer program on Cbc. `initial` is a schedule of all jobs, or empty.
Outcome run_ip(const Presolved& presolved, const Sequences& initial, std::uint64_t seed, const StopRule& stop,
               Monitor& monitor);

}  // namespace dfga

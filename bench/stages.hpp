#pragma once

#include "report/table.hpp"
#include "workload.hpp"

namespace dfga::bench {

/// Cuts each generation of a `dual` run into tasks as for `cores` cores, times the tasks one at a time, and
/// projects the speed-up from them.
Table stage_profile(const Workload& workload, Simd simd, int cores);

}  // namespace dfga::bench

#pragma once

#include "io/report/table.hpp"
#include "workload.hpp"

namespace dfga::bench {

/// Cuts a run into tasks as for `options.threads` cores, times the tasks one at a time, and projects the
/// speed-up from them. Its time limit counts on the projected clock.
Table stage_profile(const Workload& workload, Options options);

}  // namespace dfga::bench

#pragma once

#include <cstdint>
#include <vector>

#include "io/report/table.hpp"
#include "workload.hpp"

namespace dfga::bench {

/// What leaving each part of `hybrid` out costs, over that many seeds of each workload, or without any of a
/// range of kinds. Runs go side by side on one thread each.
Table ablation(const std::vector<Workload>& workloads, std::int64_t instances, std::uint64_t first_seed,
               double seconds);

}  // namespace dfga::bench

#pragma once

#include <cstdint>

#include "report/table.hpp"

namespace dfga::bench {

/// What leaving each part of `hybrid` out costs, over that many fresh instances of each of a range of kinds.
/// Runs go side by side on one thread each.
Table ablation(std::int64_t instances, std::uint64_t first_seed, double seconds);

}  // namespace dfga::bench

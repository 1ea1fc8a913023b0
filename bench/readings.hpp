#pragma once

#include "io/report/table.hpp"
#include "workload.hpp"

namespace dfga::bench {

/// Times each setting of `ga` beside the reference engine, which gets up to so many seconds. Throws
/// std::runtime_error unless both then have the same best chromosome.
Table speed_of_readings(const Workload& workload, double seconds, const Suite& suite);

}  // namespace dfga::bench

#pragma once

#include <cstdint>

#include "dfga/instance.hpp"

namespace dfga::test {

/// Up to seven jobs on machines that differ in some of: what they can make, times and windows, speeds such as
/// 3 and 0.7, shifts, downtime and ready times. All times are in tenths.
Instance differing_instance(std::uint64_t seed);

/// The least tardy weight of such an instance, by walking through each machine's pauses. It shares nothing
/// with the machines' clocks.
Decimal brute_force_on_the_wall_clock(const Instance& instance);

}  // namespace dfga::test

// What must hold for every instance. Each returns what does not, or nothing.
#pragma once

#include <string>

#include "dfga/dfga.hpp"

namespace dfga::test {

/// The method finds the brute-force optimum and proves it.
std::string method_fault(const Instance& instance, Method method);

/// Presolve and the split into blocks keep the optimum, no bound is above it, and each exact search finds
/// it.
std::string bounds_fault(const Instance& instance, std::uint64_t seed);

}  // namespace dfga::test

#pragma once

#include <string>

#include "dfga/dfga.hpp"

namespace dfga::bench {

/// The seconds that another dfga program reports for the same run of `dual` or `classical`. Throws if it
/// fails, or if its schedule is not the expected one.
double time_other_program(const std::string& program, const Instance& instance, const Options& options,
                          const Result& expected);

}  // namespace dfga::bench

#pragma once

#include <vector>

#include "io/report/solved.hpp"

namespace dfga {

/// How a machine spends its working time, in billionths of the instance's unit. It is idle from when it is
/// free until the whole plan ends, whenever it neither works nor is set up.
struct Load {
    Int128 work = 0;
    Int128 setup = 0;
    Int128 idle = 0;
    std::int64_t setups = 0;
};

struct MachineLoad {
    std::int64_t machine;
    Load total = {};
    /// By LoadReport::weeks.
    std::vector<Load> by_week = {};
};

struct LoadReport {
    /// Their Mondays. None without dates, or if there would be very many entries.
    std::vector<Day> weeks;
    /// Where machines outnumber the jobs and have no names, only those that have any.
    std::vector<MachineLoad> machines;
};

LoadReport load_of(const Solved& solved);

}  // namespace dfga

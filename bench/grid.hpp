#pragma once

#include "io/report/table.hpp"
#include "workload.hpp"

namespace dfga::bench {

struct GridPlan {
    /// A cell for each of these with each method. An empty `generations` follows the size.
    std::vector<Workload> workloads;
    std::vector<Method> methods;
    /// Ascending, from 1.
    std::vector<int> threads;
    Simd simd = Simd::automatic;
    /// Each run is timed so many times, and the least counts.
    std::int64_t turns = 0;
    /// Another dfga program to run in turns with this one; or empty.
    std::string rival;
};

/// The sizes of the manual's grid.
inline constexpr std::array<std::array<std::int64_t, 2>, 9> kGridSizes = {{{30, 3},
                                                                           {100, 5},
                                                                           {200, 2},
                                                                           {300, 10},
                                                                           {1000, 5},
                                                                           {1000, 50},
                                                                           {5000, 20},
                                                                           {10'000, 500},
                                                                           {30'000, 100}}};

/// Whole runs of the paper's methods, in time a gene. Throws if the rival's schedule is not the same.
Table speed_grid(const GridPlan& plan);

}  // namespace dfga::bench

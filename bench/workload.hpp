#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>
#include <vector>

#include "ga/layout.hpp"
#include "ga/parameters.hpp"

namespace dfga::bench {

/// A generated instance and the GA's sizes.
struct Workload {
    std::int64_t jobs;
    std::int64_t machines;
    std::int64_t population;
    std::int64_t generations;

    [[nodiscard]] std::string name() const;
    [[nodiscard]] Instance instance() const;
    [[nodiscard]] Problem problem() const;
    [[nodiscard]] Options options(Method method) const;
    [[nodiscard]] GaParameters parameters(Method method) const;
    /// A population of random permutations, so that no two share an assignment.
    [[nodiscard]] std::vector<std::vector<Gene>> random_chromosomes() const;
};

/// Does some work and returns how many units it did.
using Work = std::function<double()>;

/// Registers a benchmark whose rate is in `unit` per second of wall-clock time. `prepare` is not timed, and
/// is called only if the benchmark is selected. Returns the name.
std::string add(const std::string& name, const std::string& unit, std::function<Work()> prepare);

/// One line of the closing table: the rate of one benchmark over that of another.
struct Ratio {
    std::string label;
    std::string measured;
    std::string baseline;
};

struct Suite {
    std::vector<Simd> backends;
    /// Ascending.
    std::vector<int> threads;
    bool whole_reference = false;
    std::vector<Ratio> ratios;
};

void add_kernels(const Workload& workload, Suite& suite);
void add_runs(const Workload& workload, Suite& suite);
/// The single run alone, on each thread count.
void add_thread_scaling(const Workload& workload, Suite& suite);
void add_local_search(const Workload& workload);
/// pagmo2's simple GA, in children per second. Defined only in a build with DFGA_WITH_PAGMO.
Work pagmo_children(const Workload& workload);

}  // namespace dfga::bench

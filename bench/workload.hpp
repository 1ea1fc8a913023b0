#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>
#include <vector>

#include "methods/ga/layout.hpp"
#include "methods/ga/parameters.hpp"
#include "model/generate/generator.hpp"

namespace dfga::bench {

/// An instance, generated or read, and the sizes of a run.
struct Workload {
    std::int64_t jobs = 0;
    std::int64_t machines = 0;
    /// Where empty, the paper's largest for `dual` and `classical`, and its own defaults for `hybrid`.
    std::optional<std::int64_t> population = std::nullopt;
    std::optional<std::int64_t> generations = std::nullopt;
    GeneratorOptions generator = {};
    /// The seed of the generated instance.
    std::uint64_t seed = 1;
    /// The jobs of a file; empty to generate them.
    std::vector<Job> list = {};

    /// With the population, but for `hybrid`.
    [[nodiscard]] std::string name(Method method = Method::dual) const;
    [[nodiscard]] Instance instance() const;
    [[nodiscard]] Problem problem() const;
    [[nodiscard]] Options options(Method method) const;
    [[nodiscard]] GaParameters parameters(Method method = Method::dual) const;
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
    /// The objective that `hybrid` is timed to; if empty, a small gap to its bound.
    std::optional<Decimal> target;
    std::vector<Ratio> ratios;
};

/// Each adds the ratios to its baseline too, and returns the name of the widest.
std::string on_each_backend(const std::string& name, const std::string& label, const std::string& unit,
                            Suite& suite, const std::function<Work(Simd)>& prepare);
std::string on_each_thread_count(const std::string& kind, const std::string& size, const std::string& unit,
                                 Suite& suite, const std::function<Work(const Execution&)>& prepare);

void add_kernels(const Workload& workload, Suite& suite);
void add_runs(const Workload& workload, Suite& suite);
/// The single run alone, on each thread count.
void add_thread_scaling(const Workload& workload, Suite& suite);
void add_local_search(const Workload& workload);
void add_hybrid_runs(const Workload& workload, Suite& suite);
/// pagmo2's simple GA, in children per second. Defined only in a build with DFGA_WITH_PAGMO.
Work pagmo_children(const Workload& workload);

}  // namespace dfga::bench

#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>

#include "dfga/operators.hpp"
#include "dfga/result.hpp"
#include "dfga/schedule.hpp"

namespace dfga {

enum class Method { hybrid, dual, classical, ip, ga };

/// How `ga` and `hybrid` pick their couples. `gift` is another name for `sff`.
enum class Mating { mff, sff, random, gift, roulette, tournament };

enum class Crossover { paper, merge };

enum class Simd { automatic, scalar, sse2, avx2, avx512, neon };

/// Sizes left empty default to those of the method and the instance.
struct GeneticOptions {
    std::optional<std::int64_t> population;
    std::optional<std::int64_t> generations;
    std::optional<std::int64_t> couples;
    double crossover_rate = 0.7;
    double mutation_rate = 0.1;
    /// In the place of `couples`: so many percent of the population, rounded down and at least 1.
    std::optional<Decimal> couples_percent = std::nullopt;
    /// For `ga` and `hybrid`: the most couples that a chromosome may be in. If empty, any number.
    std::optional<std::int64_t> mates_per_parent = std::nullopt;
    /// The rest is for `ga`. A function takes the place of Options::mating or of `crossover`. It is called on
    /// the thread that called solve(), and what it throws leaves solve() as it is.
    Crossover crossover = Crossover::paper;
    MatingFunction mating_function = nullptr;
    CrossoverFunction crossover_function = nullptr;
};

struct Options {
    Method method = Method::hybrid;
    std::uint64_t seed = 1;
    /// Wall-clock seconds. If empty: 10 for `ip`, and for `hybrid` without `generations`; otherwise none.
    std::optional<double> time_limit;
    GeneticOptions genetic;
    Mating mating = Mating::sff;
    /// 0 takes what affinity, the batch system and the cgroup quota allow.
    int threads = 0;
    Simd simd = Simd::automatic;
    /// A warm start for `hybrid` or `ip`; the result is never worse. Jobs keep their machines and their order
    /// unless a change lowers the objective. Empty for none.
    Schedule initial;
    /// Called on the thread that called solve(), after each generation.
    std::function<void(const Progress&)> on_progress;
    /// Set it from any thread or a signal handler, and solve() returns its best schedule so far.
    const std::atomic<bool>* cancel = nullptr;
    /// Stops once the objective less the lower bound is at most this many percent of the bound.
    std::optional<Decimal> gap = std::nullopt;
    /// Called on the thread that called solve() with each better schedule, verified. Its `stopped_by` is
    /// `time`.
    std::function<void(const Result&)> on_improvement = nullptr;
    /// Takes `initial` as an earlier plan that need not be valid. It gives machines and order alone, and may
    /// lack jobs.
    bool adapt_initial = false;
    /// The jobs that `initial` starts before this time keep their machines and their order, ahead of all
    /// others but those that are running. The bound is then of the schedules that do so too.
    std::optional<Decimal> freeze = std::nullopt;
};

}  // namespace dfga

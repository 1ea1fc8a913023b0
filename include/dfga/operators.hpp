// Your own mating fitness and crossover, for Method::ga.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

namespace dfga {

/// The population of one generation, best first. A table has one row after another. It is valid only during
/// the call.
struct PopulationView {
    /// S, n, and N: the genes of a chromosome, of which each machine has N / machines.
    std::size_t size = 0;
    std::size_t jobs = 0;
    std::size_t length = 0;
    std::size_t machines = 0;
    /// S by N: indices into Instance::jobs(), and n for a dummy.
    std::span<const std::int32_t> genes = {};
    /// S by n each. Machines count from 0 here.
    std::span<const std::int32_t> machine_of = {};
    std::span<const std::uint8_t> on_time = {};
    /// By chromosome: the weight of its tardy jobs.
    std::span<const double> fitness = {};
    /// By job.
    std::span<const double> processing_time = {};
    std::span<const double> due_date = {};
    std::span<const double> weight = {};
    std::span<const double> release_date = {};
};

/// Writes values[i * S + j] for each couple i < j. Those with the highest values mate. NaN is refused.
using MatingFunction = std::function<void(const PopulationView& population, std::span<double> values)>;

/// Writes two children of N genes for each couple, one after another. Each must have every job once, and
/// dummies in the other places. `seed` follows the run's seed and the generation.
using CrossoverFunction =
    std::function<void(const PopulationView& population, std::span<const std::array<std::int32_t, 2>> couples,
                       std::uint64_t seed, std::span<std::int32_t> children)>;

}  // namespace dfga

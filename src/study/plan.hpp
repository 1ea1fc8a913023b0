#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dfga/options.hpp"
#include "generate/generator.hpp"

namespace dfga {

/// The version of everything in a sweep folder. It covers how runs are numbered and how seeds are derived.
inline constexpr int kSweepFormatVersion = 1;
/// That of a plan with release dates or one of the later families, which version 1's readers must not run.
inline constexpr int kWiderPlanVersion = 2;
/// That of a plan for the `shop` family, or for machines that differ.
inline constexpr int kShopPlanVersion = 3;

/// Whose speeds split a plan into shards. A folder keeps its own, so that no run ever changes shard.
enum class CostModel : std::int64_t { release_1_1 = 1, release_1_2 };
inline constexpr CostModel kLatestCosts = CostModel::release_1_2;

/// A user's job list. The sweep folder keeps a copy in the plain form.
struct PlanFile {
    std::string name;
    std::int64_t jobs = 0;
    std::uint64_t digest = 0;
    bool release_dates = false;
    bool alternatives = false;
    /// In the file's unit of time, if any has a speed or a pause. The plan then has just that number of them.
    std::vector<Machine> machines = {};

    [[nodiscard]] bool machines_differ() const { return alternatives || !machines.empty(); }
    auto operator<=>(const PlanFile&) const = default;
};

struct Size {
    std::int64_t jobs = 0;
    std::int64_t machines = 0;
    auto operator<=>(const Size&) const = default;
};

/// What a sweep is to run, apart from how and where. An empty list of GA values means each method's default.
struct Plan {
    std::uint64_t seed = 1;
    /// For generated instances.
    std::vector<Size> sizes;
    std::int64_t instances = 1;
    GeneratorOptions generator;
    /// Each file is solved on each of these.
    std::vector<PlanFile> files;
    std::vector<std::int64_t> file_machines;

    std::vector<Method> methods;
    std::int64_t replications = 1;
    std::vector<std::int64_t> populations;
    std::vector<std::int64_t> generations;
    std::vector<std::int64_t> couples;
    std::vector<double> crossover_rates;
    std::vector<double> mutation_rates;
    std::vector<Mating> matings;
    std::optional<double> time_limit;

    /// Run once on each instance, with their own defaults, to find the optimum.
    std::vector<Method> references;
    double reference_time_limit = 10;

    /// No setting: plans that differ only in this are the same.
    CostModel cost_model = kLatestCosts;

    [[nodiscard]] bool machines_differ() const;
};

/// The paper's experiment.
Plan paper_plan();

/// Sorts the lists and drops repeats, so that the same runs make the same plan. Throws InputError.
void normalise(Plan& plan);

std::string plan_to_json(const Plan& plan);
/// Throws InputError, naming `source`.
Plan plan_from_json(std::string_view text, const std::string& source);

/// Each setting that differs, as "replications: 5 there, 10 here".
std::vector<std::string> differences(const Plan& there, const Plan& here);

/// FNV-1a, for telling contents apart and for spotting a damaged line.
std::uint64_t digest_of(std::string_view bytes);

}  // namespace dfga

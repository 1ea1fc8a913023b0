#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "methods/ga/parameters.hpp"
#include "model/generate/generator.hpp"

namespace dfga {

/// The version of everything in a sweep folder. It covers how runs are numbered and how seeds are derived.
inline constexpr int kSweepFormatVersion = 1;
/// The version of a plan with release dates or one of the later families, which version 1's readers must not
/// run.
inline constexpr int kWiderPlanVersion = 2;
/// The version of a plan for the `shop` family, or for machines that differ.
inline constexpr int kShopPlanVersion = 3;
/// The version of a plan with `ga` or its settings, named variants or several families; and of the results of
/// such a plan, or of one that extends another.
inline constexpr int kStudyVersion = 4;
/// The version of a plan with set-ups, hard limits or files on busy machines. Its results are those of
/// version 4.
inline constexpr int kRulesPlanVersion = 5;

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
    /// Whether its copy has families, set-up times or hard limits; and whether any of those can bind.
    bool rules = false;
    bool side_constraints = false;
    /// With set-ups: the digest of their table's copy, and the rest of them.
    std::optional<std::uint64_t> setups = std::nullopt;
    std::optional<Decimal> setup_time = std::nullopt;
    std::vector<std::string> machine_families = {};

    /// What the folder keeps that table as.
    [[nodiscard]] PlanFile table_of_setups() const { return {name + ".setups", 0, setups.value_or(0)}; }
    [[nodiscard]] bool machines_differ() const { return alternatives || !machines.empty(); }
    auto operator<=>(const PlanFile&) const = default;
};

struct Size {
    std::int64_t jobs = 0;
    std::int64_t machines = 0;
    auto operator<=>(const Size&) const = default;
};

/// In a generation: their number, or else a share of the population.
struct Couples {
    std::int64_t count = 0;
    std::optional<Decimal> percent = std::nullopt;

    [[nodiscard]] std::string text() const {
        return percent ? percent->to_string() + '%' : std::to_string(count);
    }
    void apply_to(GeneticOptions& options) const {
        options.couples = percent ? std::nullopt : std::optional(count);
        options.couples_percent = percent;
    }
    auto operator<=>(const Couples&) const = default;
};

/// Each list is an axis of a grid. An empty one means each method's default.
struct MethodSettings {
    std::vector<Method> methods;
    std::vector<std::int64_t> populations;
    std::vector<std::int64_t> generations;
    std::vector<Couples> couples;
    std::vector<double> crossover_rates;
    std::vector<double> mutation_rates;
    std::vector<Mating> matings;
    std::vector<std::int64_t> mates;
    std::vector<Crossover> crossovers;
    std::optional<double> time_limit;
};

/// What a folder only names. It runs when the call itself supplies it.
struct UserCode {
    std::vector<std::string> command;
    /// The names of functions.
    std::string mating_function;
    std::string crossover_function;

    [[nodiscard]] bool has_function() const {
        return !mating_function.empty() || !crossover_function.empty();
    }
    [[nodiscard]] bool empty() const { return command.empty() && !has_function(); }
};

/// One method, or someone else's program, under a name. What it does not set is as in the plan.
struct NamedVariant : MethodSettings {
    std::string name;
    std::optional<std::int64_t> replications;
    UserCode code;
};

/// What a sweep is to run, apart from how and where.
struct Plan : MethodSettings {
    std::uint64_t seed = 1;
    /// For generated instances: each size in each family. The generator's own family plays no part.
    std::vector<Size> sizes;
    std::int64_t instances = 1;
    std::vector<Family> families = {Family::paper};
    GeneratorOptions generator;
    /// Each file is solved on each of these.
    std::vector<PlanFile> files;
    std::vector<std::int64_t> file_machines;

    std::vector<NamedVariant> variants;
    std::int64_t replications = 1;

    /// Run once on each instance, with their own defaults, to find the optimum.
    std::vector<Method> references;
    double reference_time_limit = 10;

    /// No setting: plans that differ only in this are the same.
    CostModel cost_model = kLatestCosts;

    [[nodiscard]] bool machines_differ() const;
    [[nodiscard]] bool has_side_constraints() const;
    [[nodiscard]] bool draws(Family family) const;
    [[nodiscard]] GeneratorOptions generator_of(Family family) const;
};

/// The paper's experiment.
Plan paper_plan();
/// The same question under each reading of the paper's gaps, with random mates as the control.
Plan readings_plan();

/// Sorts the lists and drops repeats, so that the same runs make the same plan. Throws InputError.
void normalise(Plan& plan);

/// The lowest that can hold the plan.
int format_version(const Plan& plan);
std::string plan_to_json(const Plan& plan);
/// Throws InputError, naming `source`.
Plan plan_from_json(std::string_view text, const std::string& source);

/// Each setting that differs, as "replications: 5 there, 10 here". With `fixed_only`, those that an extension
/// must keep: the seed, and how instances are drawn.
std::vector<std::string> differences(const Plan& there, const Plan& here, bool fixed_only = false);

/// Adds the lists of `base` to the plan's, and takes each other setting from it unless that is `given`, by
/// its name in the JSON.
void inherit(Plan& plan, const Plan& base, const std::set<std::string>& given);

/// FNV-1a, for telling contents apart and for spotting a damaged line.
std::uint64_t digest_of(std::string_view bytes);

}  // namespace dfga

#include "programs/commands/plan_flags.hpp"

#include <algorithm>

#include "programs/commands/generate.hpp"
#include "programs/commands/genetic_values.hpp"

namespace dfga {
namespace {

void add_limits(FlagSet& flags, Flag flag, std::vector<std::int64_t>& limits) {
    flags.add(
        std::move(flag), [&limits](const std::string& text) { limits.push_back(parse_limit(text)); },
        FlagSet::Kind::list);
}

void add_setting_flags(FlagSet& flags, MethodSettings& settings) {
    flags.list({"--population", "S,...", "Each of these lists is an axis of the grid; defaults as in solve"},
               settings.populations);
    add_limits(flags, {"--generations", "G,...", "With unlimited, --time-limit is the only budget"},
               settings.generations);
    flags.list({"--couples", "BETA,...", "Numbers, or shares such as 10%"}, settings.couples);
    flags.list({"--crossover-rate", "X,...", "The chance that a couple is crossed"},
               settings.crossover_rates);
    flags.list({"--mutation-rate", "X,...", "The chance that a child is mutated"}, settings.mutation_rates);
    flags.list({"--mating", "RULE,...", all_names<Mating>() + ", for ga and hybrid"}, settings.matings);
    add_limits(flags, {"--mates-per-parent", "K,...", "Numbers or unlimited, for ga and hybrid"},
               settings.mates);
    flags.list({"--crossover", "NAME,...", all_names<Crossover>() + ", for ga"}, settings.crossovers);
    flags.option({"--time-limit", "SECONDS", "For each run; the default is as in solve"},
                 settings.time_limit);
}

void add_variant_flags(FlagSet& flags, NamedVariant& variant) {
    flags.list({"--method", "", ""}, variant.methods);
    flags.list({"--command", "", ""}, variant.code.command);
    flags.option({"--replications", "", ""}, variant.replications);
    add_setting_flags(flags, variant);
}

}  // namespace

void add_plan_flags(FlagSet& flags, PlanArguments& arguments) {
    Plan& plan = arguments.plan;
    flags.option({"--preset", "paper|readings",
                  "The paper's experiment, or the same under other readings of it; other flags change it"},
                 arguments.preset);
    flags.list({"-n,--jobs", "N,...", "Numbers of jobs, each with every --machines"}, arguments.jobs);
    flags.list({"-m,--machines", "M,...", "Numbers of machines"}, arguments.machines);
    flags.list({"--sizes", "NxM,...", "Single sizes rather than a grid, as in 20x2,100x5"}, arguments.sizes);
    flags.option({"--instances", "K", "Generated instances of each size (default 1)"}, plan.instances);
    flags.list({"--family", "NAME,...", all_names<Family>() + " (default paper); the manual describes each"},
               plan.families);
    add_family_parameters(flags, plan.generator);
    flags.list({"--files", "FILE", "Your own job lists, each with every --machines"}, arguments.files);
    add_reading_flags(flags, arguments.reading);
    add_differing_machine_flags(flags, arguments.reading, arguments.differences);
    flags.list(
        {"--methods", "NAME,...", all_names<Method>() + " (default hybrid, unless --config names variants)"},
        plan.methods);
    flags.option({"--replications", "R", "Runs of each method on each instance (default 1)"},
                 plan.replications);
    flags.option({"--seed", "N", "All other seeds derive from it (default 1)"}, plan.seed);
    add_setting_flags(flags, plan);
    flags.list({"--reference", "hybrid,ip", "Also run these once on each instance, to find the optimum"},
               plan.references);
    flags.option({"--reference-time-limit", "SECONDS", "Default: --time-limit, or else 10, or the preset's"},
                 plan.reference_time_limit);
    flags.sections("variant", [&arguments](const std::string& name, FlagSet& own) {
        NamedVariant& variant = arguments.variants[name];
        variant.name = name;
        add_variant_flags(own, variant);
    });
}

void note_given_flags(FlagSet& flags, PlanArguments& arguments) {
    PlanArguments unused;
    FlagSet of_plan;
    add_plan_flags(of_plan, unused);
    for (const FlagSet::Entry& entry : of_plan.entries()) {
        std::string name(entry.name().substr(2));
        std::ranges::replace(name, '-', '_');
        if (flags.find(name)->given) arguments.given.insert(name);
    }
}

}  // namespace dfga

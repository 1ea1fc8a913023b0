#include "commands/sweep_plan.hpp"

#include <set>

#include "commands/generate.hpp"
#include "io/bytes/encoding.hpp"
#include "io/bytes/file.hpp"
#include "io/jobs/plain_form.hpp"
#include "model/alternatives.hpp"
#include "model/problem.hpp"

namespace dfga {
namespace {

std::vector<Size> sizes_of(const PlanArguments& arguments) {
    if (!arguments.jobs.empty() && arguments.machines.empty()) throw InputError("--jobs needs --machines");
    if (!arguments.machines.empty() && arguments.jobs.empty() && arguments.files.empty())
        throw InputError("--machines needs --jobs or --files");
    std::vector<Size> sizes;
    for (const std::int64_t jobs : arguments.jobs) {
        for (const std::int64_t machines : arguments.machines) sizes.push_back({jobs, machines});
    }
    for (const std::string& list : arguments.sizes) {
        for (const std::string_view size : split(list, ',')) {
            const auto parts = split(size, 'x');
            const auto jobs = whole_number<std::int64_t>(parts.front());
            const auto machines = whole_number<std::int64_t>(parts.back());
            if (parts.size() != 2 || !jobs || !machines)
                throw InputError("--sizes: " + quote(size) + " is not like 100x5");
            sizes.push_back({*jobs, *machines});
        }
    }
    return sizes;
}

/// The numbers of machines for the files.
std::vector<std::int64_t> file_machines(const PlanArguments& arguments) {
    const auto named = std::ssize(arguments.reading.options.reading.machine_names);
    const std::set<std::int64_t> counts(arguments.machines.begin(), arguments.machines.end());
    if (named > 0 || !arguments.differences.empty()) {
        if (arguments.files.empty() || !arguments.jobs.empty() || !arguments.sizes.empty())
            throw InputError("names, speeds, hours and downtime of machines go with --files alone");
        if (counts.size() > 1 || (named > 0 && !counts.empty() && !counts.contains(named)))
            throw InputError(
                "names, speeds, hours and downtime of machines go with just that one number of --machines");
    }
    if (named > 0) return {named};
    if (counts.empty() && !arguments.files.empty()) throw InputError("--files needs --machines");
    return arguments.files.empty() ? std::vector<std::int64_t>() : std::vector(counts.begin(), counts.end());
}

/// Those of the flags, if they differ by more than the list's alternatives. It also tries the list on the
/// fewest.
std::vector<Machine> machines_for(const PlanArguments& arguments, const std::string& path, JobList list,
                                  std::int64_t fewest) {
    try {
        std::vector<Machine> machines = machines_of(arguments.differences.instance_of(list, fewest));
        if (std::count(machines.begin(), machines.end(), Machine()) == fewest) machines.clear();
        return machines;
    } catch (const InputError& error) {
        throw InputError(display_name(path) + ": " + error.what());
    }
}

void add_files(const PlanArguments& arguments, PlanDraft& draft, const Messages& messages) {
    const std::vector<std::int64_t>& counts = draft.plan.file_machines = file_machines(arguments);
    for (const std::string& path : arguments.files) {
        JobList list =
            read_job_list(path, arguments.differences.applied_to(arguments.reading.options,
                                                                 counts.size() == 1 ? counts.front() : 0));
        tell_of_list(list, display_name(path), arguments.reading, messages);
        restore_former_ids(list);  // A sweep shows no ids, and its plan must stay the same.
        std::string plain = to_csv(list.jobs);
        std::string name = std::filesystem::path(path).filename();
        if (valid_utf8_length(name) < name.size())
            throw InputError("--files: a file's name must be valid UTF-8");
        draft.plan.files.push_back({std::move(name), std::ssize(list.jobs), digest_of(plain),
                                    has_release_dates(list.jobs), has_alternatives(list.jobs)});
        if (PlanFile& file = draft.plan.files.back(); file.alternatives || !arguments.differences.empty())
            file.machines = machines_for(arguments, path, std::move(list), counts.front());
        draft.copies.emplace_back(draft.plan.files.back(), std::move(plain));
    }
}

}  // namespace

PlanDraft draft_plan(const PlanArguments& arguments, const Messages& messages) {
    if (!arguments.preset.empty() && arguments.preset != "paper")
        refuse_choice(arguments.preset, "the presets: paper");
    Plan defaults = arguments.preset.empty() ? Plan{} : paper_plan();
    if (defaults.methods.empty()) defaults.methods = {Method::hybrid};

    PlanDraft draft = {arguments.plan, {}};
    Plan& plan = draft.plan;
    plan.sizes = sizes_of(arguments);
    add_files(arguments, draft, messages);
    if (plan.sizes.empty() && plan.files.empty()) plan.sizes = defaults.sizes;
    if (plan.methods.empty()) plan.methods = defaults.methods;
    if (plan.references.empty()) plan.references = defaults.references;
    plan.replications = arguments.replications.value_or(defaults.replications);
    plan.reference_time_limit =
        arguments.reference_time_limit.value_or(plan.time_limit.value_or(defaults.reference_time_limit));
    normalise(plan);
    if (!plan.matings.empty() && std::count(plan.methods.begin(), plan.methods.end(), Method::hybrid) == 0)
        messages.warn("--mating is for hybrid, and changes none of this sweep's methods");
    return draft;
}

void add_plan_flags(FlagSet& flags, PlanArguments& arguments) {
    Plan& plan = arguments.plan;
    flags.option({"--preset", "paper", "The paper's experiment; other flags change it"}, arguments.preset);
    flags.list({"-n,--jobs", "N,...", "Numbers of jobs, each with every --machines"}, arguments.jobs);
    flags.list({"-m,--machines", "M,...", "Numbers of machines"}, arguments.machines);
    flags.list({"--sizes", "NxM,...", "Single sizes rather than a grid, as in 20x2,100x5"}, arguments.sizes);
    flags.option({"--instances", "K", "Generated instances of each size (default 1)"}, plan.instances);
    add_generator_flags(flags, plan.generator);
    flags.list({"--files", "FILE", "Your own job lists, each with every --machines"}, arguments.files);
    add_reading_flags(flags, arguments.reading);
    add_differing_machine_flags(flags, arguments.reading, arguments.differences);
    flags.list({"--methods", "NAME,...", all_names<Method>() + " (default hybrid)"}, plan.methods);
    flags.option({"--replications", "R", "Runs of each method on each instance (default 1)"},
                 arguments.replications);
    flags.option({"--seed", "N", "All other seeds derive from it (default 1)"}, plan.seed);
    flags.list({"--population", "S,...", "Each of these lists is an axis of the grid; defaults as in solve"},
               plan.populations);
    flags.list({"--generations", "G,...", ""}, plan.generations);
    flags.list({"--couples", "BETA,...", ""}, plan.couples);
    flags.list({"--crossover-rate", "X,...", ""}, plan.crossover_rates);
    flags.list({"--mutation-rate", "X,...", ""}, plan.mutation_rates);
    flags.list({"--mating", "RULE,...", all_names<Mating>() + ", for hybrid"}, plan.matings);
    flags.option({"--time-limit", "SECONDS", "For each run; the default is as in solve"}, plan.time_limit);
    flags.list({"--reference", "hybrid,ip", "Also run these once on each instance, to find the optimum"},
               plan.references);
    flags.option(
        {"--reference-time-limit", "SECONDS", "Default: --time-limit, or else 10 (30 in the preset)"},
        arguments.reference_time_limit);
}

}  // namespace dfga

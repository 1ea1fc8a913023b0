#include "programs/commands/sweep_plan.hpp"

#include <set>

#include "io/bytes/encoding.hpp"
#include "io/bytes/file.hpp"
#include "io/jobs/list_instance.hpp"
#include "io/jobs/plain_form.hpp"
#include "model/alternatives.hpp"
#include "model/job_rules.hpp"
#include "model/limits.hpp"
#include "model/problem.hpp"
#include "model/setup_table.hpp"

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

/// The numbers of machines for the files; none if a table is to tell.
std::vector<std::int64_t> file_machines(const PlanArguments& arguments) {
    const auto named = std::ssize(arguments.reading.options.reading.machine_names);
    const MachineFlags& flags = arguments.differences;
    const Timekeeping& time = arguments.reading.options.timekeeping;
    const std::set<std::int64_t> counts(arguments.machines.begin(), arguments.machines.end());
    const bool only_files = !arguments.files.empty() && arguments.jobs.empty() && arguments.sizes.empty();
    if (!only_files &&
        !(flags.setups.empty() && flags.families.empty() && time.setup_time.empty() && time.max_late.empty()))
        throw InputError("set-ups and --max-late go with --files alone");
    if (named > 0 || !flags.fit_any_number()) {
        if (!only_files)
            throw InputError("names, speeds, hours and downtime of machines go with --files alone");
        if (counts.size() > 1 || (named > 0 && !counts.empty() && !counts.contains(named)))
            throw InputError(
                "names, speeds, hours and downtime of machines go with just that one number of --machines");
    }
    if (named > 0) return {named};
    if (counts.empty() && !arguments.files.empty() && flags.machine_table.empty())
        throw InputError("--files needs --machines");
    return arguments.files.empty() ? std::vector<std::int64_t>() : std::vector(counts.begin(), counts.end());
}

/// Also tries the list on the fewest machines, unless any number would do.
void add_file(const std::string& path, JobList list, std::int64_t fewest, bool any_number, PlanDraft& draft) {
    std::string name = std::filesystem::path(path).filename();
    if (valid_utf8_length(name) < name.size()) throw InputError("--files: a file's name must be valid UTF-8");
    PlanFile file = {std::move(name), std::ssize(list.jobs), 0, has_release_dates(list.jobs),
                     has_alternatives(list.jobs)};
    std::optional<Instance> instance;
    try {
        if (!any_number || file.alternatives || !list.places.empty() || list.setups.time)
            instance = instance_of(list, fewest);
    } catch (const InputError& error) {
        throw InputError(std::string_view(error.what()).starts_with(display_name(path))
                             ? error.what()
                             : display_name(path) + ": " + error.what());
    }
    std::string plain = to_csv(instance ? instance->jobs() : list.jobs);
    file.digest = digest_of(plain);
    if (instance) {
        file.machines = machines_of(*instance);
        if (std::ranges::count(file.machines, Machine()) == fewest) file.machines.clear();
        file.rules =
            std::ranges::any_of(instance->jobs(), [](const Job& job) { return job.rules != nullptr; });
        file.side_constraints = has_side_constraints(*instance);
    }
    if (const SetupTable* const table = instance ? SetupTable::of(*instance) : nullptr) {
        Setups setups = table->as_given();
        std::string rows = to_csv(setups);
        file.setups = digest_of(rows);
        file.setup_time = setups.time;
        file.machine_families = std::move(setups.machine_families);
        draft.copies.emplace_back(file.table_of_setups(), std::move(rows));
    }
    draft.copies.emplace_back(draft.plan.files.emplace_back(std::move(file)), std::move(plain));
}

void add_files(const PlanArguments& arguments, PlanDraft& draft, const Messages& messages) {
    std::vector<std::int64_t> counts = file_machines(arguments);
    for (const std::string& path : arguments.files) {
        const Source file = {path,
                             std::make_shared<const std::string>(read_file(path, limits::kJobFileBytes))};
        const ListOptions options = arguments.differences.applied_to(
            arguments.reading.options, counts.size() == 1 ? std::optional(counts.front()) : std::nullopt,
            {file, arguments.loaded_tables});
        if (counts.empty()) counts = {options.machines};
        JobList list = parse_job_list(*file.bytes, file.shown(), options);
        tell_of_list(list, file.shown(), arguments.reading, messages);
        // A sweep shows no ids, and its plan must stay the same. With set-ups they may name families.
        if (!options.setups) restore_former_ids(list);
        add_file(path, std::move(list), counts.front(), arguments.differences.fit_any_number(), draft);
    }
    draft.plan.file_machines.insert(draft.plan.file_machines.end(), counts.begin(), counts.end());
}

/// An extension may give either half of a grid, and the folder has the other.
void complete_grid(PlanArguments& arguments, const Plan& stored) {
    const bool lists = !arguments.jobs.empty() || !arguments.files.empty();
    if (lists && arguments.machines.empty() && arguments.reading.options.reading.machine_names.empty()) {
        for (const Size& size : stored.sizes) arguments.machines.push_back(size.machines);
        if (!stored.files.empty() && (stored.sizes.empty() || arguments.jobs.empty()))
            arguments.machines = stored.file_machines;
    } else if (!lists) {
        for (const std::int64_t machines : std::exchange(arguments.machines, {})) {
            for (const Size& size : stored.sizes) arguments.plan.sizes.push_back({size.jobs, machines});
            if (!stored.files.empty()) arguments.plan.file_machines.push_back(machines);
        }
    }
}

/// Fills in what the flags leave open. Its own settings then count as given.
void apply_preset(const std::string& name, Plan& plan, std::set<std::string>& given) {
    if (name != "paper" && name != "readings") refuse_choice(name, "the presets: paper, readings");
    const Plan preset = name == "paper" ? paper_plan() : readings_plan();
    const auto fill = [](auto& own, const auto& values) {
        if (own.empty()) own = values;
    };
    if (plan.files.empty()) fill(plan.sizes, preset.sizes);
    fill(plan.methods, preset.methods);
    fill(plan.matings, preset.matings);
    fill(plan.mates, preset.mates);
    fill(plan.crossovers, preset.crossovers);
    fill(plan.references, preset.references);
    for (const NamedVariant& variant : preset.variants) {
        if (std::ranges::count(plan.variants, variant.name, &NamedVariant::name) == 0)
            plan.variants.push_back(variant);
    }
    if (name == "readings") plan.matings.push_back(Mating::random);
    if (given.insert("instances").second) plan.instances = preset.instances;
    if (given.insert("replications").second) plan.replications = preset.replications;
    if (given.insert("reference_time_limit").second)
        plan.reference_time_limit = plan.time_limit.value_or(preset.reference_time_limit);
}

NamedVariant with_method(NamedVariant variant) {
    if (!variant.methods.empty() || !variant.code.command.empty()) return variant;
    if (const auto named = find_name<Method>(variant.name)) variant.methods = {*named};
    if (variant.code.has_function()) variant.methods = {Method::ga};
    return variant;
}

/// Warns of the settings that change nothing, or more than was likely meant.
void tell_of_settings(const Plan& plan, const Messages& messages) {
    const auto check = [&](const MethodSettings& settings, const std::vector<Method>& methods,
                           const std::string& whose) {
        const bool mates = std::ranges::any_of(methods, has_choice_of_mating);
        const auto idle = [&](bool is_idle, const char* flag, const char* use) {
            if (is_idle)
                messages.warn(fmt::format("--{} is for {}, and changes none of {}", flag, use, whose));
        };
        idle(!mates && !settings.matings.empty(), "mating", "hybrid and ga");
        idle(!mates && !settings.mates.empty(), "mates-per-parent", "hybrid and ga");
        idle(std::ranges::count(methods, Method::ga) == 0 && !settings.crossovers.empty(), "crossover", "ga");
    };
    std::vector<Method> all = plan.methods;
    bool hybrid_inherits = std::ranges::count(all, Method::hybrid) > 0;
    for (const NamedVariant& variant : plan.variants) {
        check(variant, variant.methods, "the runs of " + quote(variant.name));
        all.insert(all.end(), variant.methods.begin(), variant.methods.end());
        hybrid_inherits = hybrid_inherits || (variant.methods == std::vector{Method::hybrid} &&
                                              variant.generations.empty() && !variant.time_limit);
    }
    check(plan, all, "this sweep's methods");
    if (hybrid_inherits && !plan.generations.empty() && !plan.time_limit &&
        std::ranges::any_of(all, is_paper_method))
        messages.note(
            "--generations holds for hybrid too, which then has no time limit; add --time-limit, or set "
            "generations in a [variant.NAME] of --config");
}

}  // namespace

PlanDraft draft_plan(PlanArguments arguments, const Plan* stored, const Messages& messages) {
    if (stored != nullptr && arguments.given.empty() && arguments.variants.empty()) return {*stored, {}};
    const bool extends = stored != nullptr && arguments.extend;
    if (extends) complete_grid(arguments, *stored);
    PlanDraft draft = {arguments.plan, {}};
    Plan& plan = draft.plan;
    for (const Size& size : sizes_of(arguments)) plan.sizes.push_back(size);
    add_files(arguments, draft, messages);
    for (const auto& [name, variant] : arguments.variants) plan.variants.push_back(with_method(variant));
    if (!arguments.given.contains("reference_time_limit"))
        plan.reference_time_limit = plan.time_limit.value_or(plan.reference_time_limit);
    if (!arguments.preset.empty()) apply_preset(arguments.preset, plan, arguments.given);
    if (extends) inherit(plan, *stored, arguments.given);
    if (plan.methods.empty() && plan.variants.empty()) plan.methods = {Method::hybrid};
    if (plan.families.empty()) plan.families = {Family::paper};
    if (stored != nullptr && plan.sizes.empty() && plan.files.empty())
        throw InputError(
            "a sweep needs instances; to add to the folder's plan give --extend, and to resume it give --out "
            "alone");
    normalise(plan);
    tell_of_settings(plan, messages);
    return draft;
}

}  // namespace dfga

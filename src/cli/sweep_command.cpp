#include <fmt/format.h>
#include <set>

#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/generator_flags.hpp"
#include "cli/signals.hpp"
#include "cli/status_line.hpp"
#include "dfga/error.hpp"
#include "io/bytes/encoding.hpp"
#include "io/jobs/plain_form.hpp"
#include "kernels/dispatch.hpp"
#include "model/alternatives.hpp"
#include "model/problem.hpp"
#include "report/figures.hpp"
#include "runtime/resources.hpp"
#include "study/sweep.hpp"

namespace dfga::cli {
namespace {

constexpr std::uint64_t kFailuresShown = 10;

struct SweepArguments {
    std::string preset;
    /// The settings given, less the ones below, which a preset may fill.
    Plan plan;
    std::vector<std::int64_t> jobs;
    std::vector<std::int64_t> machines;
    std::vector<std::string> sizes;
    std::vector<std::string> files;
    std::optional<std::int64_t> replications;
    std::optional<double> reference_time_limit;
    Reading reading;
    MachineFlags differences;

    std::string out;
    std::string shard = "0/1";
    std::string array;
    int threads = 0;
    Simd simd = Simd::automatic;
    bool dry_run = false;
    bool quiet = false;
};

std::vector<Size> sizes_of(const SweepArguments& arguments) {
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

/// Holds the files in their plain form, for the folder's copies.
struct Draft {
    Plan plan;
    std::vector<std::pair<PlanFile, std::string>> copies;
};

/// The numbers of machines for the files.
std::vector<std::int64_t> file_machines(const SweepArguments& arguments) {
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
std::vector<Machine> machines_for(const SweepArguments& arguments, const std::string& path, JobList list,
                                  std::int64_t fewest) {
    try {
        std::vector<Machine> machines = machines_of(arguments.differences.instance_of(list, fewest));
        if (std::count(machines.begin(), machines.end(), Machine()) == fewest) machines.clear();
        return machines;
    } catch (const InputError& error) {
        throw InputError(display_name(path) + ": " + error.what());
    }
}

void add_files(const SweepArguments& arguments, Draft& draft) {
    const std::vector<std::int64_t>& counts = draft.plan.file_machines = file_machines(arguments);
    for (const std::string& path : arguments.files) {
        JobList list =
            load_jobs(path, {arguments.differences.applied_to(arguments.reading.options,
                                                              counts.size() == 1 ? counts.front() : 0),
                             arguments.reading.strict});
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

Draft draft_plan(const SweepArguments& arguments) {
    if (!arguments.preset.empty() && arguments.preset != "paper")
        refuse_choice(arguments.preset, "the presets: paper");
    Plan defaults = arguments.preset.empty() ? Plan{} : paper_plan();
    if (defaults.methods.empty()) defaults.methods = {Method::hybrid};

    Draft draft = {arguments.plan, {}};
    Plan& plan = draft.plan;
    plan.sizes = sizes_of(arguments);
    add_files(arguments, draft);
    if (plan.sizes.empty() && plan.files.empty()) plan.sizes = defaults.sizes;
    if (plan.methods.empty()) plan.methods = defaults.methods;
    if (plan.references.empty()) plan.references = defaults.references;
    plan.replications = arguments.replications.value_or(defaults.replications);
    plan.reference_time_limit =
        arguments.reference_time_limit.value_or(plan.time_limit.value_or(defaults.reference_time_limit));
    normalise(plan);
    return draft;
}

void describe(const Grid& grid, Shard shard, const SweepProgress& share, Sink& out) {
    std::int64_t instances = 0;
    for (const GridCell& cell : grid.cells()) instances += cell.instances;
    out.print("Problems      {} ({})\n", grid.cells().size(), counted(instances, "instance"));
    out.print("Variants      {}\nReplications  {}\nRuns          {}\n", grid.variants().size(),
              grid.plan().replications, grid.runs());
    if (shard.count > 1) out.print("This shard    {} (shard {}/{})\n", share.runs, shard.index, shard.count);
    if (share.done > 0) out.print("Already done  {}\n", share.done);
    out.print("Work left     roughly {} on one core\n", duration_words(share.cost));
}

std::string progress_words(const SweepProgress& now) {
    const double share = now.cost_done / now.cost;
    const std::string left =
        share > 0 ? fmt::format(", about {} left",
                                duration_words(std::max(1.0, std::round(now.seconds * (1 - share) / share))))
                  : "";
    return fmt::format("{} of {} runs done{}; {} running, {:.0f}% of the work", now.done, now.runs, left,
                       now.running, std::floor(100 * share));
}

int run_sweep(const SweepArguments& arguments) {
    const std::atomic<bool>* const cancel = catch_signals();
    const auto thread_limit = allow_threads(arguments.threads);
    resolve_backend(arguments.simd);
    const SweepFolder folder(arguments.out);
    ArrayContext arrays = {arguments.array, folder.read_arrays()};
    Placement placement = find_placement(arguments.shard, launch_environment(), arrays);
    Draft draft = draft_plan(arguments);
    const Grid grid(draft.plan);
    if (arguments.out.empty() && !arguments.dry_run)
        throw InputError("--out is required (see dfga sweep --help)");

    if (!arguments.dry_run) {
        folder.adopt(grid.plan());
        // Only now is there a folder in which to claim a place.
        arrays.claim = [&](const std::string& place, long long id) { return folder.claim(place, id); };
        placement = find_placement(arguments.shard, launch_environment(), arrays);
        if (placement.array) folder.store_array(*placement.array);
        for (const auto& [file, plain] : std::exchange(draft.copies, {})) folder.store_file(file, plain);
    } else if (folder.has_plan()) {
        folder.require_plan(grid.plan());
    }
    const Shard shard = placement.shard;
    if (!placement.origin.empty() && !arguments.quiet)
        say(fmt::format("shard {}/{}, as {}", shard.index, shard.count, placement.origin));
    Sweep sweep(grid, folder, shard);
    for (const std::string& warning : sweep.warnings()) say("warning: " + warning);
    if (arguments.dry_run) {
        Destination("-").write([&](Sink& out) { describe(grid, shard, sweep.progress(), out); });
        return 0;
    }

    StatusLine status(arguments.quiet);
    const std::uint64_t before = sweep.progress().done;
    sweep.run({.threads = arguments.threads > 0 ? arguments.threads : default_threads(),
               .simd = arguments.simd,
               .cancel = cancel,
               .on_progress =
                   [&](const SweepProgress& now) {
                       if (status.due(now.seconds)) status.show(now.seconds, progress_words(now));
                   },
               .on_failure =
                   [&](const std::string& cause) {
                       status.clear();
                       if (sweep.progress().failed <= kFailuresShown)
                           say("a run failed: " + printable(cause));
                   }});
    status.clear();
    const SweepProgress& end = sweep.progress();
    if (!arguments.quiet || end.done < end.runs) {
        say(fmt::format("{}{} of {} runs done ({} new{}); {}",
                        shard.count > 1 ? fmt::format("shard {}/{}: ", shard.index, shard.count) : "",
                        end.done, end.runs, end.done - before,
                        end.failed > 0 ? fmt::format(", {} failed", end.failed) : "",
                        end.done < end.runs ? "the same command resumes"
                                            : "see dfga report " + printable(arguments.out)));
    }
    return exit_status(end.failed > 0 ? 1 : 0);
}

void add_plan_flags(Command& command, SweepArguments& arguments) {
    Plan& plan = arguments.plan;
    command.option({"--preset", "paper", "The paper's experiment; other flags change it"}, arguments.preset);
    command.list({"-n,--jobs", "N,...", "Numbers of jobs, each with every --machines"}, arguments.jobs);
    command.list({"-m,--machines", "M,...", "Numbers of machines"}, arguments.machines);
    command.list({"--sizes", "NxM,...", "Single sizes rather than a grid, as in 20x2,100x5"},
                 arguments.sizes);
    command.option({"--instances", "K", "Generated instances of each size (default 1)"}, plan.instances);
    add_generator_flags(command, plan.generator);
    command.list({"--files", "FILE", "Your own job lists, each with every --machines"}, arguments.files);
    add_reading_flags(command, arguments.reading);
    add_differing_machine_flags(command, arguments.reading, arguments.differences);
    command.list({"--methods", "NAME,...", all_names<Method>() + " (default hybrid)"}, plan.methods);
    command.option({"--replications", "R", "Runs of each method on each instance (default 1)"},
                   arguments.replications);
    command.option({"--seed", "N", "All other seeds derive from it (default 1)"}, plan.seed);
    command.list(
        {"--population", "S,...", "Each of these lists is an axis of the grid; defaults as in solve"},
        plan.populations);
    command.list({"--generations", "G,...", ""}, plan.generations);
    command.list({"--couples", "BETA,...", ""}, plan.couples);
    command.list({"--crossover-rate", "X,...", ""}, plan.crossover_rates);
    command.list({"--mutation-rate", "X,...", ""}, plan.mutation_rates);
    command.list({"--mating", "RULE,...", all_names<Mating>() + ", for hybrid"}, plan.matings);
    command.option({"--time-limit", "SECONDS", "For each run; the default is as in solve"}, plan.time_limit);
    command.list({"--reference", "hybrid,ip", "Also run these once on each instance, to find the optimum"},
                 plan.references);
    command.option(
        {"--reference-time-limit", "SECONDS", "Default: --time-limit, or else 10 (30 in the preset)"},
        arguments.reference_time_limit);
}

}  // namespace

void define_sweep(Command program) {
    Command command = program.subcommand(
        "sweep", "Run a grid of sizes, methods and parameters; the same command resumes it",
        "  dfga sweep --jobs 20,50 --machines 2,4 --methods dual,classical --replications 10 --out grid\n"
        "  dfga sweep --preset paper --shard auto --out paper");
    const auto arguments = std::make_shared<SweepArguments>();
    command.option({"--out", "DIR", "The folder for the plan and the results"}, arguments->out);
    command.config_file({"--config", "FILE", "Lines such as: jobs = [20, 50]. Flags win over them"});
    add_plan_flags(command, *arguments);
    command.option({"--shard", "I/N|auto|array",
                    "Run one part of the plan, counting from 0; auto asks the batch system and MPI, array "
                    "the job array alone"},
                   arguments->shard);
    command.option(
        {"--array", "IDS", "The job array as submitted, such as 1-8, which PBS does not tell its tasks"},
        arguments->array);
    add_machine_flags(command, arguments->threads, arguments->simd);
    command.toggle("--dry-run", "Show the size of the plan, and write nothing", arguments->dry_run);
    command.toggle("-q,--quiet", "Show no progress", arguments->quiet);
    command.on_run([arguments] { return run_sweep(*arguments); });
}

}  // namespace dfga::cli

#include "programs/commands/sweep.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/report/figures.hpp"
#include "methods/kernels/dispatch.hpp"
#include "model/limits.hpp"
#include "programs/commands/common_flags.hpp"
#include "programs/commands/config.hpp"
#include "runtime/resources.hpp"
#include "runtime/thread_allowance.hpp"
#include "support/require.hpp"

namespace dfga {
namespace {

std::string forecast_words(const Forecast& left) {
    const std::string known = "roughly " + duration_words(left.seconds);
    if (left.limited_runs + left.unlimited_runs == 0) return known + " on one core";
    std::vector<std::string> parts;
    if (left.unlimited_runs > 0)
        parts.push_back(counted(static_cast<long long>(left.unlimited_runs), "run") + " with no time limit");
    if (left.limited_runs > 0)
        parts.push_back(fmt::format("{} that may end at any time, at most {} in all",
                                    counted(static_cast<long long>(left.limited_runs), "run"),
                                    duration_words(left.limits)));
    if (left.seconds > 0) parts.push_back(known + " for the rest");
    return fmt::format("cannot tell; on one core: {}", fmt::join(parts, "; "));
}

}  // namespace

void add_sweep_flags(FlagSet& flags, SweepArguments& arguments) {
    flags.option({"--out", "DIR", "The folder for the plan and the results. Alone, it resumes that plan"},
                 arguments.out);
    flags.option({"--config", "FILE",
                  "Lines such as: jobs = [20, 50]. Flags win over them. A section [variant.NAME] is a method "
                  "or a command with settings of its own"},
                 arguments.config.name);
    flags.toggle("--extend", "Add the given plan to the folder's, and keep the runs that are stored",
                 arguments.extend);
    add_plan_flags(flags, arguments);
    flags.option({"--shard", "I/N|auto|array",
                  "Run one part of the plan, counting from 0; auto asks the batch system and MPI, array "
                  "the job array alone"},
                 arguments.shard);
    flags.option(
        {"--array", "IDS", "The job array as submitted, such as 1-8, which PBS does not tell its tasks"},
        arguments.array);
    add_cpu_flags(flags, arguments.threads, arguments.simd);
    flags.toggle("--dry-run", "Show the size of the plan, and write nothing", arguments.dry_run);
    flags.toggle("-q,--quiet", "Show no progress", arguments.quiet);
}

void finish_sweep_flags(FlagSet& flags, SweepArguments& arguments, const Messages::Listener& warn) {
    apply_config(flags, arguments.config, warn);
    note_given_flags(flags, arguments);
}

std::string progress_words(const SweepProgress& now) {
    const double share = now.cost_done / now.cost;
    const std::string left =
        share > 0 && now.foreseeable
            ? fmt::format(", about {} left",
                          duration_words(std::max(1.0, std::round(now.seconds * (1 - share) / share))))
            : "";
    return fmt::format("{} of {} runs done{}; {} running, {:.0f}% of the work", now.done, now.runs, left,
                       now.running, std::floor(100 * share));
}

SweepRun::SweepRun(SweepArguments arguments, Messages messages)
    : arguments_(std::move(arguments)), messages_(std::move(messages)), folder_(arguments_.out) {
    require_within("--threads", arguments_.threads, 0, limits::kThreads);
    resolve_backend(arguments_.simd);
    ArrayContext arrays = {arguments_.array, folder_.read_arrays()};
    placement_ = find_placement(arguments_.shard, launch_environment(), arrays);
    const std::vector<Grid> stored = folder_.has_plan() ? folder_.read_grids() : std::vector<Grid>();
    const PlanDraft draft =
        draft_plan(arguments_, stored.empty() ? nullptr : &stored.back().plan(), messages_);
    grid_ = std::make_unique<Grid>(draft.plan);
    if (arguments_.out.empty() && !arguments_.dry_run)
        throw InputError("--out is required (see dfga sweep --help)");

    folder_.number_for(*grid_, arguments_.extend);  // Refuses another plan before anything is written.
    if (!arguments_.dry_run) {
        // The lists go first, so that a plan is whole from the moment that it can be found.
        for (const auto& [file, plain] : draft.copies) folder_.store_file(file, plain);
        folder_.adopt(*grid_, arguments_.extend);
        // Only now is there a folder in which to claim a place.
        arrays.claim = [&](const std::string& place, long long id) { return folder_.claim(place, id); };
        placement_ = find_placement(arguments_.shard, launch_environment(), arrays);
        if (placement_.array) folder_.store_array(*placement_.array);
    }
    Supplied supplied = arguments_.functions;
    for (const auto& [name, variant] : arguments_.variants) supplied.try_emplace(name);
    sweep_ = std::make_unique<Sweep>(*grid_, folder_, placement_.shard, std::move(supplied));
    for (const std::string& warning : sweep_->warnings()) messages_.warn(warning);
    done_before_ = progress().done;
}

std::string SweepRun::placement_words() const {
    if (placement_.origin.empty()) return "";
    return fmt::format("shard {}/{}, as {}", placement_.shard.index, placement_.shard.count,
                       placement_.origin);
}

std::string SweepRun::description() const {
    const Shard shard = placement_.shard;
    std::int64_t instances = 0;
    for (const GridCell& cell : grid_->cells()) instances += cell.instances;
    return collect([&](Sink& out) {
        out.print("Problems      {} ({})\n", grid_->cells().size(), counted(instances, "instance"));
        out.print("Variants      {}\nReplications  {}\nRuns          {}\n", grid_->variants().size(),
                  grid_->plan().replications, grid_->runs());
        if (shard.count > 1)
            out.print("This shard    {} (shard {}/{})\n", progress().runs, shard.index, shard.count);
        if (progress().done > 0) out.print("Already done  {}\n", progress().done);
        if (progress().withheld > 0) out.print("Not supplied  {}\n", progress().withheld);
        out.print("Work left     {}\n", forecast_words(sweep_->forecast()));
    });
}

void SweepRun::run(const std::atomic<bool>& cancel,
                   const std::function<void(const SweepProgress&)>& on_progress) {
    constexpr std::uint64_t kFailuresShown = 10;
    for (const std::string& name : sweep_->withheld())
        messages_.fail(fmt::format(
            "the variant {} is not run: a command or a function is never taken from the folder, so give that "
            "variant in this call",
            quote(name)));
    // By variant, so that one that always fails does not hide another's reason.
    std::map<std::string, std::uint64_t> failures;
    const ThreadAllowance allowance(arguments_.threads);
    sweep_->run({.threads = arguments_.threads > 0 ? arguments_.threads : default_threads(),
                 .simd = arguments_.simd,
                 .cancel = &cancel,
                 .on_progress = on_progress,
                 .on_failure = [&](const Run& run, const std::string& reason) {
                     if (++failures[grid_->variants()[run.variant].base] <= kFailuresShown)
                         messages_.fail(
                             printable(fmt::format("a run failed: {}: {}", grid_->run_name(run), reason)));
                 }});
}

std::string SweepRun::summary() const {
    const Shard shard = placement_.shard;
    const SweepProgress& end = progress();
    return fmt::format("{}{} of {} runs done ({} new{}); {}",
                       shard.count > 1 ? fmt::format("shard {}/{}: ", shard.index, shard.count) : "",
                       end.done, end.runs, end.done - done_before_,
                       end.failed > 0 ? fmt::format(", {} failed", end.failed) : "",
                       end.withheld > 0      ? "the rest need their variants"
                       : end.done < end.runs ? "the same command resumes"
                                             : "see dfga report " + printable(arguments_.out));
}

}  // namespace dfga

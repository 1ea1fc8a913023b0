#include "commands/sweep.hpp"

#include <fmt/format.h>

#include "commands/common_flags.hpp"
#include "kernels/dispatch.hpp"
#include "model/limits.hpp"
#include "report/figures.hpp"
#include "runtime/resources.hpp"
#include "runtime/thread_allowance.hpp"
#include "support/require.hpp"

namespace dfga {

void add_sweep_flags(FlagSet& flags, SweepArguments& arguments) {
    flags.option({"--out", "DIR", "The folder for the plan and the results"}, arguments.out);
    flags.option({"--config", "FILE", "Lines such as: jobs = [20, 50]. Flags win over them"},
                 arguments.config.name);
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

std::string progress_words(const SweepProgress& now) {
    const double share = now.cost_done / now.cost;
    const std::string left =
        share > 0 ? fmt::format(", about {} left",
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
    const PlanDraft draft = draft_plan(arguments_, messages_);
    grid_ = std::make_unique<Grid>(draft.plan);
    if (arguments_.out.empty() && !arguments_.dry_run)
        throw InputError("--out is required (see dfga sweep --help)");

    if (!arguments_.dry_run) {
        folder_.adopt(grid_->plan());
        // Only now is there a folder in which to claim a place.
        arrays.claim = [&](const std::string& place, long long id) { return folder_.claim(place, id); };
        placement_ = find_placement(arguments_.shard, launch_environment(), arrays);
        if (placement_.array) folder_.store_array(*placement_.array);
        for (const auto& [file, plain] : draft.copies) folder_.store_file(file, plain);
    } else if (folder_.has_plan()) {
        folder_.require_plan(grid_->plan());
    }
    sweep_ = std::make_unique<Sweep>(*grid_, folder_, placement_.shard);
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
        out.print("Work left     roughly {} on one core\n", duration_words(progress().cost));
    });
}

void SweepRun::run(const std::atomic<bool>& cancel,
                   const std::function<void(const SweepProgress&)>& on_progress) {
    constexpr std::uint64_t kFailuresShown = 10;
    const ThreadAllowance allowance(arguments_.threads);
    sweep_->run({.threads = arguments_.threads > 0 ? arguments_.threads : default_threads(),
                 .simd = arguments_.simd,
                 .cancel = &cancel,
                 .on_progress = on_progress,
                 .on_failure = [&](const std::string& cause) {
                     if (progress().failed <= kFailuresShown)
                         messages_.fail("a run failed: " + printable(cause));
                 }});
}

std::string SweepRun::summary() const {
    const Shard shard = placement_.shard;
    const SweepProgress& end = progress();
    return fmt::format(
        "{}{} of {} runs done ({} new{}); {}",
        shard.count > 1 ? fmt::format("shard {}/{}: ", shard.index, shard.count) : "", end.done, end.runs,
        end.done - done_before_, end.failed > 0 ? fmt::format(", {} failed", end.failed) : "",
        end.done < end.runs ? "the same command resumes" : "see dfga report " + printable(arguments_.out));
}

}  // namespace dfga

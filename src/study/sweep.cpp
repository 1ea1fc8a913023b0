#include "study/sweep.hpp"

#include <fmt/format.h>
#include <tbb/flow_graph.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <utility>

#include "dfga/solve.hpp"
#include "ga/parameters.hpp"
#include "kernels/dispatch.hpp"
#include "runtime/resources.hpp"
#include "runtime/version.hpp"
#include "solve/internals.hpp"
#include "support/names.hpp"

namespace dfga {
namespace {

constexpr double kSecondsBetweenReports = 0.1;

bool cancelled(const Sweep::Control& control) {
    return control.cancel != nullptr && control.cancel->load();
}

/// By the nearer of its limits. A proof may end it sooner.
double share_done(const Options& options, std::size_t jobs, const Progress& now) {
    const std::optional<double> limit = time_limit_of(options);
    const double by_time = limit && *limit > 0 ? now.seconds / *limit : 0;
    const auto generations =
        static_cast<double>(std::max<std::int64_t>(ga_parameters(options, jobs).generations, 1));
    return std::min(std::max(by_time, static_cast<double>(now.generation) / generations), 1.0);
}

}  // namespace

Sweep::Sweep(const Grid& grid, const SweepFolder& folder, Shard shard)
    : grid_(grid), folder_(folder), shard_(shard) {
    if (folder.has_plan()) {
        warnings_ = folder.read_records(grid, [&](const Record& record) {
            if (record.run >= stored_.size()) stored_.resize(record.run + 1);
            stored_[record.run] = true;
        });
    }
    ShardRuns runs(grid, shard);
    while (const auto item = runs.next()) {
        ++progress_.runs;
        if (stored(item->run)) {
            ++progress_.done;
        } else {
            progress_.cost += item->cost;
        }
    }
}

void Sweep::run(const Control& control) {
    if (progress_.done == progress_.runs) return;
    ResultsLog log(folder_, {version(), cpu_name(), name_of(resolve_backend(control.simd)), control.threads},
                   shard_);
    ShardRuns runs(grid_, shard_);
    tbb::task_arena(control.threads).execute([&] {
        namespace flow = tbb::flow;
        flow::graph graph;
        flow::input_node<ShardRuns::Item> source(graph, [&](tbb::flow_control& flow_control) {
            auto item = runs.next();
            while (item && stored(item->run)) item = runs.next();
            if (!item || cancelled(control)) flow_control.stop();
            return item.value_or(ShardRuns::Item{});
        });
        // A rejecting node pulls a run only when a thread is free, so nothing queues up.
        flow::function_node<ShardRuns::Item, flow::continue_msg, flow::rejecting> worker(
            graph, static_cast<std::size_t>(control.threads),
            [&](const ShardRuns::Item& item) { perform(item, control, log); });
        flow::make_edge(source, worker);
        source.activate();
        graph.wait_for_all();
    });
    log.close();
}

void Sweep::perform(const ShardRuns::Item& item, const Control& control, ResultsLog& log) {
    const Run run = grid_.run(item.run);
    std::unique_lock lock(mutex_);
    // Whole runs side by side waste least. Once there are fewer runs than threads, each spreads out.
    const std::uint64_t left = progress_.runs - progress_.done - progress_.failed;
    ++progress_.running;
    lock.unlock();

    Options options = grid_.variants()[run.variant].options;
    options.threads = static_cast<int>((static_cast<std::uint64_t>(control.threads) + left - 1) / left);
    options.simd = control.simd;
    options.cancel = control.cancel;
    double credited = 0;
    double next_report = kSecondsBetweenReports;
    options.on_progress = [&](const Progress& now) {
        if (now.seconds < next_report) return;
        next_report = now.seconds + kSecondsBetweenReports;
        const double cost =
            item.cost * share_done(options, static_cast<std::size_t>(grid_.cells()[run.cell].size.jobs), now);
        const std::lock_guard guard(mutex_);
        advance(cost - std::exchange(credited, cost), control);
    };
    Result result;
    try {
        result = solve_run(run, options);
    } catch (const std::exception& error) {
        lock.lock();
        --progress_.running;
        ++progress_.failed;
        if (control.on_failure) {
            control.on_failure(fmt::format("{}, {}, replication {}: {}", grid_.instance_name(run),
                                           grid_.variants()[run.variant].name, run.replication,
                                           error.what()));
        }
        return;
    }
    if (cancelled(control)) return;  // It may have been cut short.
    log.append(make_record(run.number, grid_.seed(run), result));

    lock.lock();
    ++progress_.done;
    --progress_.running;
    advance(item.cost - credited, control);
}

void Sweep::advance(double cost, const Control& control) {
    progress_.cost_done += cost;
    progress_.seconds = clock_.elapsed();
    if (control.on_progress) control.on_progress(progress_);
}

Result Sweep::solve_run(const Run& run, Options options) const {
    const GridCell& cell = grid_.cells()[run.cell];
    const Plan& plan = grid_.plan();
    options.seed = grid_.seed(run);
    return solve({cell.file ? folder_.load_file(plan.files[*cell.file])
                            : generate_jobs(cell.size.jobs, cell.size.machines, grid_.instance_seed(run),
                                            plan.generator),
                  cell.size.machines},
                 options);
}

}  // namespace dfga

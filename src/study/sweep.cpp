#include "study/sweep.hpp"

#include <fmt/format.h>
#include <tbb/flow_graph.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <condition_variable>
#include <thread>

#include "dfga/solve.hpp"
#include "methods/ga/parameters.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/solve/internals.hpp"
#include "runtime/resources.hpp"
#include "runtime/version.hpp"
#include "study/external_solver.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::chrono::milliseconds kReportSpacing{100};

bool cancelled(const Sweep::Control& control) {
    return control.cancel != nullptr && control.cancel->load();
}

}  // namespace

Sweep::Sweep(const Grid& grid, const SweepFolder& folder, Shard shard, Supplied supplied)
    : grid_(grid), folder_(folder), shard_(shard), supplied_(std::move(supplied)) {
    if (folder.has_plan()) {
        split_by_ = folder.read_grids().front().plan().cost_model;
        warnings_ = folder.read_records(grid, {[&](const Record& record) {
                                            if (record.run >= stored_.size()) stored_.resize(record.run + 1);
                                            stored_[record.run] = true;
                                        }});
    }
    ShardRuns runs(grid, shard, split_by_);
    while (const auto item = runs.next()) {
        const Variant& variant = grid.variants()[item->variant];
        ++progress_.runs;
        if (stored(item->run)) {
            ++progress_.done;
        } else if (can_run(variant)) {
            progress_.cost += item->cost;
            foresee(variant, item->cost);
        } else {
            ++progress_.withheld;
            withheld_.insert(variant.base);
        }
    }
}

// Nothing tells when a proof will come, or how long a user's code takes.
void Sweep::foresee(const Variant& variant, double cost) {
    const Options& options = variant.options;
    const std::optional<double> limit = time_limit_of(options);
    if (is_paper_method(options.method) &&
        (variant.code.empty() || options.genetic.generations == kUnlimited)) {
        forecast_.seconds += cost;
    } else if (limit) {
        ++forecast_.limited_runs;
        forecast_.limits += *limit;
    } else {
        ++forecast_.unlimited_runs;
        progress_.foreseeable = false;
    }
}

void Sweep::run(const Control& control) {
    if (progress_.done + progress_.withheld == progress_.runs) return;
    ResultsLog log(folder_.path(), grid_.plan(), folder_.number_for(grid_, false),
                   {version(), cpu_name(), name_of(resolve_backend(control.simd)), control.threads}, shard_);
    ShardRuns runs(grid_, shard_, split_by_);
    // A method may be silent for as long as it runs.
    const std::jthread ticker([&](const std::stop_token& stop) {
        std::condition_variable_any never;
        std::unique_lock lock(mutex_);
        while (!never.wait_for(lock, stop, kReportSpacing, [&] { return stop.stop_requested(); }))
            report(control);
    });
    tbb::task_arena(control.threads).execute([&] {
        namespace flow = tbb::flow;
        flow::graph graph;
        flow::input_node<ShardRuns::Item> source(graph, [&](tbb::flow_control& flow_control) {
            auto item = runs.next();
            while (item && (stored(item->run) || !can_run(grid_.variants()[item->variant])))
                item = runs.next();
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
    const std::uint64_t left = progress_.runs - progress_.done - progress_.failed - progress_.withheld;
    const auto threads = static_cast<int>((static_cast<std::uint64_t>(control.threads) + left - 1) / left);
    const auto running = running_.emplace(running_.end());
    const Options& options = grid_.variants()[run.variant].options;
    running->cost = item.cost;
    running->seconds = time_limit_of(options);
    running->generations =
        ga_parameters(options, static_cast<std::size_t>(grid_.cells()[run.cell].size.jobs)).generations;
    lock.unlock();

    Result result;
    try {
        result = solve_run(run, threads, control, *running);
    } catch (const std::exception& error) {
        if (cancelled(control)) return;
        log.append(Failure{run.number, error.what()});
        lock.lock();
        running_.erase(running);
        ++progress_.failed;
        cost_of_ended_ += item.cost;
        if (control.on_failure) control.on_failure(run, error.what());
        return;
    }
    if (cancelled(control)) return;  // It may have been cut short.
    log.append(make_record(run.number, grid_.seed(run), result, running->evaluations));

    lock.lock();
    ++progress_.done;
    cost_of_ended_ += item.cost;
    running_.erase(running);
    report(control);
}

double Sweep::Running::share_done() const {
    const double by_time = seconds > 0 ? clock.elapsed() / seconds.value_or(1) : 0;
    const double by_generations =
        static_cast<double>(generation) / static_cast<double>(std::max<std::int64_t>(generations, 1));
    return std::min(std::max(by_time, by_generations), 1.0);
}

void Sweep::report(const Control& control) {
    progress_.running = running_.size();
    progress_.cost_done = cost_of_ended_;
    for (const Running& each : running_) progress_.cost_done += each.cost * each.share_done();
    progress_.seconds = clock_.elapsed();
    if (control.on_progress) control.on_progress(progress_);
}

Instance Sweep::instance_of(const Run& run) const {
    const GridCell& cell = grid_.cells()[run.cell];
    const Plan& plan = grid_.plan();
    const auto [jobs, machines] = cell.size;
    if (!cell.file)
        return generate_instance(jobs, machines, grid_.instance_seed(run), plan.generator_of(cell.family));
    return folder_.load_file(plan.files[*cell.file], machines);
}

Result Sweep::solve_run(const Run& run, int threads, const Control& control, Running& running) const {
    const Variant& variant = grid_.variants()[run.variant];
    Options options = variant.options;
    options.seed = grid_.seed(run);
    options.threads = threads;
    options.simd = control.simd;
    options.cancel = control.cancel;
    options.on_progress = [&](const Progress& now) {
        running.generation.store(now.generation, std::memory_order_relaxed);
        running.evaluations.note(now);
    };
    if (variant.is_command()) return solve_by_command(variant.code.command, instance_of(run), options);
    if (variant.code.has_function()) {
        const UserFunctions& functions = supplied_.at(variant.base);
        options.genetic.mating_function = functions.mating;
        options.genetic.crossover_function = functions.crossover;
    }
    Result result = solve(instance_of(run), options);
    // Its objective could not be compared with any other.
    if (!result.broken.empty())
        throw std::runtime_error(fmt::format("{}, and the best that was found breaks {}",
                                             result.infeasible
                                                 ? "no schedule keeps all hard limits"
                                                 : "no schedule was found that keeps all hard limits",
                                             counted(std::ssize(result.broken), "job")));
    return result;
}

}  // namespace dfga

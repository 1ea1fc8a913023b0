#include "stages.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "dfga/solve.hpp"
#include "io/report/figures.hpp"
#include "methods/solve/internals.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga::bench {
namespace {

constexpr int kTimingsOfShortTasks = 3;

/// The two clocks at one moment.
struct Reading {
    double one_core = 0;
    double projected = 0;

    static Reading of(const StageProfile& profile) {
        return {profile.seconds(), profile.projected_seconds()};
    }
};

struct Profiled {
    /// The stages of the generations alone. The last is what lies between their graphs.
    std::vector<StageTime> stages;
    Reading generations;
    Reading whole;
    Result result;
    int cores = 1;
};

Profiled profile_run(const Instance& instance, Options options, std::vector<float>& least_seconds) {
    StageProfile profile(std::move(least_seconds));
    Profiled run;
    Reading start;
    std::size_t opening_stages = 0;
    std::int64_t last_generation = -1;
    std::atomic<bool> over = false;
    const std::optional<double> limit = time_limit_of(options);
    options.time_limit = std::numeric_limits<double>::infinity();
    options.cancel = &over;
    options.on_progress = [&](const Progress& now) {
        if (std::exchange(last_generation, now.generation) == now.generation) return;
        const Reading reading = Reading::of(profile);
        if (now.generation == 0) {
            start = reading;
            opening_stages = profile.stages().size();
        }
        run.generations = {reading.one_core - start.one_core, reading.projected - start.projected};
        over = limit && reading.projected >= *limit;
    };
    run.result = solve(instance, options, &profile);
    run.whole = Reading::of(profile);
    run.cores = profile.cores();
    least_seconds = profile.least_seconds();
    run.stages.assign(profile.stages().begin() + static_cast<std::ptrdiff_t>(opening_stages),
                      profile.stages().end());
    double between = run.generations.one_core;
    for (const StageTime& stage : run.stages) between -= stage.seconds;
    between = std::max(between, 0.0);
    run.stages.push_back({"between generations", 1, between, between, between});
    return run;
}

}  // namespace

Table stage_profile(const Workload& workload, Options options) {
    const Instance instance = workload.instance();
    std::vector<float> least_seconds;
    Profiled run = profile_run(instance, options, least_seconds);
    // The tasks of hybrid are long enough as they are.
    for (int timed = 1; timed < kTimingsOfShortTasks && options.method != Method::hybrid; ++timed)
        run = profile_run(instance, options, least_seconds);
    Table table = {
        fmt::format("Stages of a generation, {}, cut for {} cores ({} would be used), {}",
                    workload.name(options.method), options.threads, run.cores, name_of(options.method)),
        fmt::format("The whole run, with its set-up and {}: {} on one core, projected {} ({:.1f}x).",
                    counted(run.result.generations, "generation"), duration_words(run.whole.one_core),
                    duration_words(run.whole.projected), run.whole.one_core / run.whole.projected),
        {"Stage", ">Tasks", ">Time", ">Share", ">Longest chain", ">Projected time"},
        {}};
    if (options.method != Method::hybrid) {
        options.threads = 1;
        options.genetic.generations = run.result.generations;
        options.time_limit.reset();
        const double alone = solve(instance, options).seconds;
        table.note += fmt::format(
            "\nCut for one core, which suits the kernels better, it takes {} ({:.1f}x the projection).",
            duration_words(alone), alone / run.whole.projected);
    }
    if (run.result.generations == 0) return table;

    const double total = run.generations.one_core;
    const auto each = [&](double seconds) {
        return duration_words(seconds / static_cast<double>(run.result.generations));
    };
    double serial = 0;
    for (const StageTime& stage : run.stages) {
        serial += stage.tasks == 1 ? stage.projected_seconds : 0;
        table.rows.push_back({std::string(stage.name), std::to_string(stage.tasks), each(stage.seconds),
                              fmt::format("{:.2f}%", 100 * stage.seconds / total), each(stage.span_seconds),
                              each(stage.projected_seconds)});
    }
    table.note = fmt::format(
        "Serial share {:.2f}%. Projected speed-up {:.1f}x: a projection, without scheduling or memory "
        "costs.\n{}",
        100 * serial / total, total / run.generations.projected, table.note);
    return table;
}

}  // namespace dfga::bench

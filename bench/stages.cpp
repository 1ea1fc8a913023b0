#include "stages.hpp"

#include <algorithm>

#include "ga/engine.hpp"
#include "report/figures.hpp"

namespace dfga::bench {

Table stage_profile(const Workload& workload, Simd simd, int cores) {
    const Problem problem = workload.problem();
    const StopRule never;
    Engine engine(problem, workload.parameters(Method::dual), {.threads = cores, .simd = simd}, never);
    std::vector<StageTime> times;
    while (engine.generation() < workload.generations) engine.step_timed(times);

    const auto projected = [&](const StageTime& stage) {
        return std::max(stage.span_seconds, stage.seconds / engine.threads());
    };
    double total = 0;
    double serial = 0;
    double parallel_time = 0;
    for (const StageTime& stage : times) {
        total += stage.seconds;
        serial += stage.tasks == 1 ? stage.seconds : 0;
        parallel_time += projected(stage);
    }
    const auto each = [&](double seconds) {
        return duration_words(seconds / static_cast<double>(workload.generations));
    };
    Table table = {fmt::format("Stages of a generation, {}, cut for {} cores ({} would be used)",
                               workload.name(), cores, engine.threads()),
                   fmt::format("Serial share {:.2f}%. Projected speed-up {:.1f}x: a projection, without "
                               "scheduling or memory costs.",
                               100 * serial / total, total / parallel_time),
                   {"Stage", ">Tasks", ">Time", ">Share", ">Longest task", ">Projected time"},
                   {}};
    for (const StageTime& stage : times) {
        table.rows.push_back({std::string(stage.name), std::to_string(stage.tasks), each(stage.seconds),
                              fmt::format("{:.2f}%", 100 * stage.seconds / total), each(stage.span_seconds),
                              each(projected(stage))});
    }
    return table;
}

}  // namespace dfga::bench

#pragma once

#include <span>
#include <utility>
#include <vector>

#include "runtime/projection.hpp"
#include "runtime/stage_graph.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// Seconds spent in the stages of one name, with all that their tasks forked.
struct StageTime {
    std::string_view name;
    /// The most that could run at once.
    std::size_t tasks = 0;
    double seconds = 0;
    /// What would be left with a core for every task.
    double span_seconds = 0;
    /// What it adds to the projected clock, beyond the stages listed before it.
    double projected_seconds = 0;
};

/// Projects a run on many cores from the times of its tasks on one. Time outside the graphs counts in full.
class StageProfile {
public:
    /// In a repeat of the run that gave these, each task counts with its least time. An interrupt can take
    /// longer than a short task, and would nearly always hit one of many.
    explicit StageProfile(std::vector<float> least_seconds = {}) : least_seconds_(std::move(least_seconds)) {}

    /// Runs the tasks one at a time. A task may fork, and its tasks then share the cores with all others.
    void run(std::span<const Stage> stages, int cores);

    [[nodiscard]] double seconds() const { return clock_.elapsed() - excluded_seconds_; }
    [[nodiscard]] double projected_seconds() const { return seconds() - saved_seconds_; }
    /// In order of first use.
    [[nodiscard]] const std::vector<StageTime>& stages() const { return stages_; }
    /// The most that a graph was given.
    [[nodiscard]] int cores() const { return cores_; }
    /// The least time of each task, in the order in which they ended. A task that forks counts as one before
    /// and one after.
    [[nodiscard]] const std::vector<float>& least_seconds() const { return least_seconds_; }

private:
    /// Times stages that run side by side.
    void run_together(std::span<const Stage> stages);
    void run_forked(std::span<const Stage> stages, std::size_t cores);
    /// No more than `lanes` of its tasks run at once.
    void run_stage(const Stage& stage, Join from, Join to, std::size_t lanes);
    void begin_task(Join from);
    void end_task(Join to);
    StageTime& entry(std::string_view name);

    StopRule clock_;
    std::vector<StageTime> stages_;
    std::vector<float> least_seconds_;
    std::size_t tasks_ended_ = 0;
    /// For the stages that run side by side now: their tasks so far, their joins, and their cores. The last
    /// is 0 between graphs.
    std::vector<TimedTask> timed_;
    Join joins_ = 0;
    std::size_t shared_cores_ = 0;
    /// The most tasks in a fork of the present stage.
    std::size_t widest_fork_ = 1;
    /// Where and when the running task began.
    Join from_ = 0;
    double began_ = 0;
    /// In tasks; what more cores would save of it; and in this class or in interrupts.
    double task_seconds_ = 0;
    double saved_seconds_ = 0;
    double excluded_seconds_ = 0;
    int cores_ = 1;
};

}  // namespace dfga

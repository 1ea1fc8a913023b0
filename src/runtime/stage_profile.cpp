#include "runtime/stage_profile.hpp"

#include <algorithm>
#include <utility>

namespace dfga {

StageTime& StageProfile::entry(std::string_view name) {
    const auto found = std::find_if(stages_.begin(), stages_.end(),
                                    [&](const StageTime& each) { return each.name == name; });
    return found != stages_.end() ? *found : stages_.emplace_back(StageTime{name});
}

void StageProfile::begin_task(Join from) {
    from_ = from;
    began_ = seconds();
}

void StageProfile::end_task(Join to) {
    const auto own = static_cast<float>(seconds() - began_);
    if (tasks_ended_ == least_seconds_.size()) least_seconds_.push_back(own);
    float& least = least_seconds_[tasks_ended_++];
    least = std::min(least, own);
    task_seconds_ += least;
    timed_.push_back({least, from_, to});
}

void StageProfile::run_stage(const Stage& stage, Join from, Join to, std::size_t lanes) {
    std::vector<Join> free_at(std::min(lanes, stage.tasks), from);
    for (std::size_t task = 0; task < stage.tasks; ++task) {
        Join& lane = free_at[task % free_at.size()];
        begin_task(lane);
        stage.body({task, 0});
        end_task(lane = task + free_at.size() < stage.tasks ? joins_++ : to);
    }
}

void StageProfile::run(std::span<const Stage> stages, int cores) {
    if (shared_cores_ > 0) return run_forked(stages, static_cast<std::size_t>(cores));
    const double began = seconds();
    const double task_seconds_before = task_seconds_;
    cores_ = std::max(cores_, cores);
    shared_cores_ = static_cast<std::size_t>(cores);
    while (!stages.empty()) {
        std::size_t count = 1;
        while (count < stages.size() && stages[count].beside) ++count;
        run_together(stages.first(count));
        stages = stages.subspan(count);
    }
    shared_cores_ = 0;
    excluded_seconds_ += seconds() - began - (task_seconds_ - task_seconds_before);
}

void StageProfile::run_forked(std::span<const Stage> stages, std::size_t cores) {
    Join from = 0;
    Join to = joins_++;
    end_task(to);
    for (const Stage& stage : stages) {
        if (!stage.beside) from = std::exchange(to, joins_++);
        run_stage(stage, from, to, cores < shared_cores_ ? cores : stage.tasks);
        widest_fork_ = std::max(widest_fork_, std::min(stage.tasks, cores));
    }
    begin_task(to);
}

void StageProfile::run_together(std::span<const Stage> stages) {
    timed_.clear();
    joins_ = 2;
    const double task_seconds_before = task_seconds_;
    double projected = 0;
    for (auto stage = stages.begin(); stage != stages.end();) {
        StageTime sum = entry(stage->name);
        const std::size_t first = timed_.size();
        std::size_t tasks = 0;
        sum.seconds -= task_seconds_;
        for (; stage != stages.end() && stage->name == sum.name; ++stage) {
            widest_fork_ = 1;
            run_stage(*stage, 0, 1, stage->tasks);
            tasks += stage->tasks + widest_fork_ - 1;
        }
        sum.seconds += task_seconds_;
        // More tasks can shorten a greedy schedule, but no stage is to be credited with that.
        const double before = std::exchange(projected, std::max(projected, makespan(timed_, shared_cores_)));
        sum.projected_seconds += projected - before;
        sum.span_seconds += makespan(std::span(timed_).subspan(first), timed_.size());
        sum.tasks = std::max(sum.tasks, tasks);
        entry(sum.name) = sum;
    }
    saved_seconds_ += task_seconds_ - task_seconds_before - projected;
}

}  // namespace dfga

#include "runtime/stage_profile.hpp"

#include <algorithm>
#include <utility>

#include "runtime/projection.hpp"

namespace dfga {

StageTime& StageProfile::entry(std::string_view name) {
    const auto found = std::find_if(stages_.begin(), stages_.end(),
                                    [&](const StageTime& each) { return each.name == name; });
    return found != stages_.end() ? *found : stages_.emplace_back(StageTime{name});
}

std::pair<double, double> StageProfile::time_task(const Stage& stage, Task task) {
    const double saved_before = saved_seconds_;
    const double tasks_before = task_seconds_;
    const double start = seconds();
    stage.body(task);
    const double inner = task_seconds_ - tasks_before;
    const auto own = static_cast<float>(seconds() - start - inner);
    if (tasks_ended_ == least_seconds_.size()) least_seconds_.push_back(own);
    float& least = least_seconds_[tasks_ended_++];
    least = std::min(least, own);
    task_seconds_ += least;
    return {least, inner - (saved_seconds_ - saved_before)};
}

void StageProfile::run(std::span<const Stage> stages, int cores) {
    const double began = seconds();
    const double task_seconds_before = task_seconds_;
    cores_ = std::max(cores_, cores);
    while (!stages.empty()) {
        std::size_t count = 1;
        while (count < stages.size() && stages[count].beside) ++count;
        run_together(stages.first(count), cores);
        stages = stages.subspan(count);
    }
    excluded_seconds_ += seconds() - began - (task_seconds_ - task_seconds_before);
}

void StageProfile::run_together(std::span<const Stage> stages, int cores) {
    std::vector<TimedStage> timed;
    double one_by_one = 0;
    double projected = 0;
    for (auto stage = stages.begin(); stage != stages.end();) {
        StageTime sum = entry(stage->name);
        std::size_t tasks = 0;
        double span = 0;
        for (; stage != stages.end() && stage->name == sum.name; ++stage) {
            double chain = 0;
            TimedStage& rounds = timed.emplace_back(stage->rounds);
            for (std::size_t round = 0; round < stage->rounds; ++round) {
                double longest = 0;
                for (std::size_t task = 0; task < stage->tasks; ++task) {
                    const auto [own, inner] = time_task(*stage, {task, 0, round});
                    one_by_one += rounds[round].emplace_back(own + inner);
                    sum.seconds += own;
                    sum.projected_seconds -= inner;
                    longest = std::max(longest, own);
                }
                chain += longest;
            }
            tasks += stage->tasks;
            span = std::max(span, chain);
        }
        const double before = std::exchange(projected, makespan(timed, cores));
        sum.projected_seconds += projected - before;
        sum.span_seconds += span;
        sum.tasks = std::max(sum.tasks, tasks);
        entry(sum.name) = sum;
    }
    saved_seconds_ += one_by_one - projected;
}

}  // namespace dfga

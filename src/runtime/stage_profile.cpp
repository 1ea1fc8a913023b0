#include "runtime/stage_profile.hpp"

#include <algorithm>
#include <functional>

namespace dfga {

void Projection::begin_round(const Stage& stage, std::size_t round) {
    if (round == 0 && !stage.beside) stage_start_ = makespan_;
    round_start_ = round_end_ = round == 0 ? stage_start_ : round_end_;
}

void Projection::add_task(double seconds) {
    std::pop_heap(free_at_.begin(), free_at_.end(), std::greater<>());
    const double end = free_at_.back() = std::max(free_at_.back(), round_start_) + seconds;
    std::push_heap(free_at_.begin(), free_at_.end(), std::greater<>());
    round_end_ = std::max(round_end_, end);
    makespan_ = std::max(makespan_, end);
}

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
    Projection projection(cores);
    double one_by_one = 0;
    for (const Stage& stage : stages) {
        StageTime sum = entry(stage.name);
        sum.projected_seconds -= projection.makespan();
        for (std::size_t round = 0; round < stage.rounds; ++round) {
            projection.begin_round(stage, round);
            double longest = 0;
            for (std::size_t task = 0; task < stage.tasks; ++task) {
                const auto [own, inner] = time_task(stage, {task, 0, round});
                projection.add_task(own + inner);
                one_by_one += own + inner;
                sum.seconds += own;
                sum.projected_seconds -= inner;
                longest = std::max(longest, own);
            }
            sum.span_seconds += longest;
        }
        sum.projected_seconds += projection.makespan();
        sum.tasks = std::max(sum.tasks, stage.tasks);
        entry(stage.name) = sum;
    }
    saved_seconds_ += one_by_one - projection.makespan();
    excluded_seconds_ += seconds() - began - (task_seconds_ - task_seconds_before);
}

}  // namespace dfga

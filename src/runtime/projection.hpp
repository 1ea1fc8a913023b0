#pragma once

#include <span>
#include <vector>

namespace dfga {

/// The seconds of a stage's tasks, round by round.
using TimedStage = std::vector<std::vector<double>>;

/// How long stages that run side by side take on so many cores. Of the rounds that may start, the one that
/// could first does, and each of its tasks in turn takes the core that is free first.
double makespan(std::span<const TimedStage> stages, int cores);

}  // namespace dfga

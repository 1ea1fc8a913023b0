#pragma once

#include <cstdint>
#include <span>

namespace dfga {

/// A numbered point of a run. It is reached once every task that leads to it has ended.
using Join = std::uint32_t;

struct TimedTask {
    double seconds;
    Join from;
    Join to;
};

/// How long the tasks take on so many cores. A free core takes the task that has waited longest, or the first
/// listed of those.
double makespan(std::span<const TimedTask> tasks, std::size_t cores);

}  // namespace dfga

#include "runtime/projection.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

namespace dfga {

double makespan(std::span<const TimedTask> tasks, std::size_t cores) {
    Join joins = 0;
    for (const TimedTask& task : tasks) joins = std::max({joins, task.from + 1, task.to + 1});
    std::vector<std::size_t> awaited(joins);
    std::vector<std::vector<std::size_t>> waiting(joins);
    for (const TimedTask& task : tasks) ++awaited[task.to];
    std::queue<std::size_t> ready;
    for (std::size_t at = 0; at < tasks.size(); ++at)
        awaited[tasks[at].from] == 0 ? ready.push(at) : waiting[tasks[at].from].push_back(at);

    using End = std::pair<double, Join>;
    std::priority_queue<End, std::vector<End>, std::greater<>> running;
    double now = 0;
    while (!ready.empty() || !running.empty()) {
        for (; !ready.empty() && running.size() < cores; ready.pop())
            running.emplace(now + tasks[ready.front()].seconds, tasks[ready.front()].to);
        const auto [end, join] = running.top();
        running.pop();
        now = end;
        if (--awaited[join] > 0) continue;
        for (const std::size_t at : waiting[join]) ready.push(at);
    }
    return now;
}

}  // namespace dfga

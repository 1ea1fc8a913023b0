#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

namespace dfga {

/// Which share of a stage to do, and where.
struct Task {
    std::size_t number;
    /// Below the graph's thread count. No other running task of the graph has it.
    std::size_t thread;
};

/// One step of a generation, cut into tasks that may run at once.
struct Stage {
    std::string_view name;
    std::size_t tasks = 1;
    std::function<void(Task)> body;
    /// Whether it runs beside the stage before it, rather than after it.
    bool beside = false;
};

class StageProfile;

/// What a graph runs on.
struct Workers {
    int threads = 1;
    /// If given, the tasks run one at a time on the caller, and are timed.
    StageProfile* profile = nullptr;

    [[nodiscard]] Workers at_most(int count) const { return {count < threads ? count : threads, profile}; }
    /// What the caller of a fork may do while it waits. One that has nothing left to do afterwards loses
    /// nothing by taking up a long task, and can then help where its own tasks fork again.
    enum class Waiting { for_its_own, on_any_task };
    /// Runs so many tasks, and returns when all have ended. Within a task of a graph, the caller does them
    /// all unless other threads are idle. Task::thread is below both `threads` and `tasks`.
    void fork(std::size_t tasks, const std::function<void(Task)>& body,
              Waiting waiting = Waiting::for_its_own) const;
};

/// For a fork whose tasks each keep something of their own.
inline constexpr std::size_t kMostTasks = 32;

/// Into how many tasks, up to the most, to fork that much work in rough nanoseconds. It takes some
/// microseconds to hand one to another core.
constexpr std::size_t tasks_worth(std::size_t work, std::size_t most) {
    return std::max<std::size_t>(std::min(work / 25'000, most), 1);
}

/// Stages wired once into a oneTBB flow graph that then runs any number of times without allocating.
/// With one thread the same tasks run in order on the caller, and oneTBB is never started.
class StageGraph {
public:
    /// In which the tasks that are ready start. Keeping to the list costs a queue that all threads share.
    enum class Order { any, as_listed };

    StageGraph(std::vector<Stage> stages, Workers workers, Order order = Order::any);
    ~StageGraph();
    StageGraph(const StageGraph&) = delete;
    StageGraph& operator=(const StageGraph&) = delete;

    void run();
    /// On the caller alone, whatever the workers.
    void run_in_order();
    [[nodiscard]] bool is_parallel() const { return flow_ != nullptr; }

private:
    struct Flow;
    std::vector<Stage> stages_;
    Workers workers_;
    std::unique_ptr<Flow> flow_;
};

/// The half-open share of `count` items that falls to one of `parts` tasks.
struct Share {
    Share(std::size_t count, std::size_t part, std::size_t parts)
        : begin(count * part / parts), end(count * (part + 1) / parts) {}
    std::size_t begin;
    std::size_t end;
};

}  // namespace dfga

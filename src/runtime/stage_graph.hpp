#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

namespace dfga {

/// One step of a generation, cut into tasks that may run at once.
struct Stage {
    std::string_view name;
    std::size_t tasks = 1;
    std::function<void(std::size_t task)> body;
};

/// Seconds spent in a stage, summed over runs.
struct StageTime {
    std::string_view name;
    std::size_t tasks = 0;
    double seconds = 0;
    /// The longest task's share: what would be left with a core for every task.
    double span_seconds = 0;
};

/// Stages wired once into a oneTBB flow graph that then runs any number of times without allocating.
/// With one thread the same tasks run in order on the caller, and oneTBB is never started.
class StageGraph {
public:
    StageGraph(std::vector<Stage> stages, int threads);
    ~StageGraph();
    StageGraph(const StageGraph&) = delete;
    StageGraph& operator=(const StageGraph&) = delete;

    void run();
    /// Runs on the calling thread alone, adding each stage's time to `times`.
    void run_timed(std::vector<StageTime>& times);
    /// For a task's body: a number below `threads` that no other running task of this graph has.
    [[nodiscard]] std::size_t thread() const;

private:
    struct Flow;
    std::vector<Stage> stages_;
    std::unique_ptr<Flow> flow_;
    bool flowing_ = false;
};

/// The half-open share of `count` items that falls to one of `parts` tasks.
struct Share {
    Share(std::size_t count, std::size_t part, std::size_t parts)
        : begin(count * part / parts), end(count * (part + 1) / parts) {}
    std::size_t begin;
    std::size_t end;
};

}  // namespace dfga

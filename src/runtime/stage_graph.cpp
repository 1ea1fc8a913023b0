#include "runtime/stage_graph.hpp"

#include <tbb/flow_graph.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "runtime/stop_rule.hpp"

namespace dfga {

namespace flow = tbb::flow;

struct StageGraph::Flow {
    using Node = flow::continue_node<flow::continue_msg>;
    using Sender = flow::sender<flow::continue_msg>;
    using Barrier = flow::continue_node<flow::continue_msg, flow::lightweight>;

    /// A graph belongs to the arena in which it is made.
    explicit Flow(const std::vector<Stage>& stages) {
        std::vector<Sender*> before;
        std::vector<Sender*> ends = {&start};
        for (const Stage& stage : stages) {
            if (!stage.beside) before = std::exchange(ends, {});
            std::vector<Sender*> last = add_round(stage, 0, before);
            for (std::size_t round = 1; round < stage.rounds; ++round) last = add_round(stage, round, last);
            ends.insert(ends.end(), last.begin(), last.end());
        }
    }

    std::vector<Sender*> add_round(const Stage& stage, std::size_t round, std::vector<Sender*> before) {
        if (stage.tasks > 1 && before.size() > 1) before = {&join(before)};
        std::vector<Sender*> tasks;
        for (std::size_t task = 0; task < stage.tasks; ++task) {
            Node& node = nodes.emplace_back(graph, [&stage, task, round](flow::continue_msg) {
                stage.body(
                    {task, static_cast<std::size_t>(tbb::this_task_arena::current_thread_index()), round});
            });
            for (Sender* sender : before) flow::make_edge(*sender, node);
            tasks.push_back(&node);
        }
        return tasks;
    }

    /// One node between two wide stages keeps the edges linear in the number of tasks.
    Barrier& join(const std::vector<Sender*>& senders) {
        Barrier& barrier = barriers.emplace_back(graph, [](flow::continue_msg) noexcept {});
        for (Sender* sender : senders) flow::make_edge(*sender, barrier);
        return barrier;
    }

    std::unique_ptr<tbb::task_arena> arena;
    flow::graph graph;
    flow::broadcast_node<flow::continue_msg> start{graph};
    std::deque<Node> nodes;
    std::deque<Barrier> barriers;
};

StageGraph::StageGraph(std::vector<Stage> stages, int threads) : stages_(std::move(stages)) {
    const auto wide = [](const Stage& stage) { return stage.tasks > 1; };
    if (threads <= 1 || std::none_of(stages_.begin(), stages_.end(), wide)) return;
    const auto allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
    auto arena = std::make_unique<tbb::task_arena>(std::min(threads, static_cast<int>(allowed)));
    arena->execute([&] { flow_ = std::make_unique<Flow>(stages_); });
    flow_->arena = std::move(arena);
}

StageGraph::~StageGraph() = default;

void StageGraph::run() {
    if (flow_) {
        flow_->arena->execute([&] {
            flow_->start.try_put({});
            flow_->graph.wait_for_all();
        });
        return;
    }
    for (const Stage& stage : stages_) {
        for (std::size_t round = 0; round < stage.rounds; ++round) {
            for (std::size_t task = 0; task < stage.tasks; ++task) stage.body({task, 0, round});
        }
    }
}

void StageGraph::run_timed(std::vector<StageTime>& times) {
    times.resize(stages_.size());
    for (std::size_t at = 0; at < stages_.size(); ++at) {
        const Stage& stage = stages_[at];
        for (std::size_t round = 0; round < stage.rounds; ++round) {
            double longest = 0;
            for (std::size_t task = 0; task < stage.tasks; ++task) {
                const StopRule watch;
                stage.body({task, 0, round});
                const double seconds = watch.elapsed();
                times[at].seconds += seconds;
                longest = std::max(longest, seconds);
            }
            times[at].span_seconds += longest;
        }
        times[at].name = stage.name;
        times[at].tasks = stage.tasks;
    }
}

}  // namespace dfga

#include "runtime/stage_graph.hpp"

#include <tbb/flow_graph.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "runtime/stage_profile.hpp"

namespace dfga {

namespace flow = tbb::flow;

struct StageGraph::Flow {
    using Node = flow::continue_node<flow::continue_msg>;
    using Sender = flow::sender<flow::continue_msg>;
    using Barrier = flow::continue_node<flow::continue_msg, flow::lightweight>;

    /// A graph belongs to the arena in which it is made.
    Flow(const std::vector<Stage>& stages, Order order) : prioritised(order == Order::as_listed) {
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
            const auto body = [&stage, task, round](flow::continue_msg) {
                stage.body(
                    {task, static_cast<std::size_t>(tbb::this_task_arena::current_thread_index()), round});
            };
            const auto priority =
                static_cast<flow::node_priority_t>(prioritised ? ~nodes.size() : flow::no_priority);
            Node& node = nodes.emplace_back(graph, body, priority);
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

    bool prioritised;
    std::unique_ptr<tbb::task_arena> arena;
    flow::graph graph;
    flow::broadcast_node<flow::continue_msg> start{graph};
    std::deque<Node> nodes;
    std::deque<Barrier> barriers;
};

StageGraph::StageGraph(std::vector<Stage> stages, Workers workers, Order order)
    : stages_(std::move(stages)), workers_(workers) {
    const auto wide = [](const Stage& stage) { return stage.tasks > 1; };
    if (workers.threads <= 1 || workers.profile != nullptr ||
        std::none_of(stages_.begin(), stages_.end(), wide))
        return;
    const auto allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
    auto arena = std::make_unique<tbb::task_arena>(std::min(workers.threads, static_cast<int>(allowed)));
    arena->execute([&] { flow_ = std::make_unique<Flow>(stages_, order); });
    flow_->arena = std::move(arena);
}

StageGraph::~StageGraph() = default;

void StageGraph::run() {
    if (workers_.profile != nullptr) return workers_.profile->run(stages_, workers_.threads);
    if (!flow_) return run_in_order();
    flow_->arena->execute([&] {
        flow_->start.try_put({});
        flow_->graph.wait_for_all();
    });
}

void StageGraph::run_in_order() {
    for (const Stage& stage : stages_) {
        for (std::size_t round = 0; round < stage.rounds; ++round) {
            for (std::size_t task = 0; task < stage.tasks; ++task) stage.body({task, 0, round});
        }
    }
}

}  // namespace dfga

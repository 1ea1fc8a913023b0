#include "runtime/stage_graph.hpp"

#include <tbb/flow_graph.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <deque>
#include <utility>

#include "runtime/stage_profile.hpp"

namespace dfga {

namespace flow = tbb::flow;

namespace {

int allowed_of(int threads) {
    const auto allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
    return std::min(threads, static_cast<int>(allowed));
}

}  // namespace

void Workers::fork(std::size_t tasks, const std::function<void(Task)>& body, Waiting waiting) const {
    const std::size_t lanes = std::min(tasks, static_cast<std::size_t>(threads));
    if (lanes <= 1) {
        for (std::size_t task = 0; task < tasks; ++task) body({task, 0});
        return;
    }
    if (profile != nullptr) return profile->run(std::array{Stage{"", tasks, body}}, threads);
    std::atomic<std::size_t> next = 0;
    const auto lane = [&](std::size_t thread) {
        for (std::size_t task = next++; task < tasks; task = next++) body({task, thread});
    };
    const auto all = [&] { tbb::parallel_for(std::size_t{0}, lanes, lane, tbb::simple_partitioner()); };
    const auto run = [&] { waiting == Waiting::for_its_own ? tbb::this_task_arena::isolate(all) : all(); };
    const int allowed = allowed_of(threads);
    tbb::this_task_arena::max_concurrency() == allowed ? run() : tbb::task_arena(allowed).execute(run);
}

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
            const std::vector<Sender*> last = add_stage(stage, before);
            ends.insert(ends.end(), last.begin(), last.end());
        }
    }

    std::vector<Sender*> add_stage(const Stage& stage, std::vector<Sender*> before) {
        if (stage.tasks > 1 && before.size() > 1) before = {&join(before)};
        std::vector<Sender*> tasks;
        for (std::size_t task = 0; task < stage.tasks; ++task) {
            const auto body = [&stage, task](flow::continue_msg) {
                stage.body({task, static_cast<std::size_t>(tbb::this_task_arena::current_thread_index())});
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
    auto arena = std::make_unique<tbb::task_arena>(allowed_of(workers.threads));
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
        for (std::size_t task = 0; task < stage.tasks; ++task) stage.body({task, 0});
    }
}

}  // namespace dfga

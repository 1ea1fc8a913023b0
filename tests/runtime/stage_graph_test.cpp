#include "runtime/stage_graph.hpp"
#include "helpers/catch.hpp"
#include "runtime/projection.hpp"
#include "runtime/stage_profile.hpp"
#include "runtime/thread_allowance.hpp"
#include "runtime/thread_trial.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

#include <atomic>
#include <thread>

using namespace dfga;

TEST_CASE("tasks that run at once never share a thread number") {
    const int threads = GENERATE(1, 2, 5);
    std::atomic<int> clashes = 0;
    std::atomic<int> done = 0;
    // As in a sweep, the callers are threads of another arena, with numbers of their own.
    tbb::parallel_for(0, 4, [&](int) {
        std::vector<std::atomic<bool>> busy(threads);
        const auto body = [&](Task task) {
            const std::size_t thread = task.thread;
            if (thread >= busy.size() || busy[thread].exchange(true)) {
                ++clashes;
                return;
            }
            std::this_thread::sleep_for(std::chrono::microseconds(100));
            busy[thread] = false;
            ++done;
        };
        StageGraph({{"wide", 40, body}}, {threads}).run();
        Workers{threads}.fork(40, body);
        StageProfile profile;
        StageGraph({{"wide", 40, body}}, {threads, &profile}).run();
    });
    CHECK(clashes == 0);
    CHECK(done == 4 * 3 * 40);
}

TEST_CASE("a fork waits for its tasks, and the next stage for both that run side by side") {
    const Workers workers = {GENERATE(1, 3)};
    std::atomic<std::size_t> beside = 0;
    std::atomic<std::size_t> forked = 0;
    std::atomic<int> early = 0;
    const auto rounds = [&](Task) {
        for (std::size_t round = 0; round < 5; ++round)
            workers.fork(3, [&](Task) { early += forked++ / 3 == round ? 0 : 1; });
    };
    const auto last = [&](Task) { early += beside == 4 && forked == 15 ? 0 : 1; };
    StageGraph({{"first", 4, [&](Task) { ++beside; }}, {"rounds", 1, rounds, true}, {"last", 2, last}},
               workers, GENERATE(StageGraph::Order::any, StageGraph::Order::as_listed))
        .run();
    CHECK(early == 0);
    CHECK(forked == 15);
}

TEST_CASE("a projection waits for joins, and shares cores between tasks side by side") {
    const auto [cores, expected] = GENERATE(table<std::size_t, double>({{1, 17}, {2, 9}, {3, 7}, {64, 7}}));
    CHECK(makespan(std::vector<TimedTask>{{7, 0, 1}, {2, 0, 2}, {3, 0, 2}, {4, 2, 1}, {1, 2, 1}}, cores) ==
          expected);
    // A chain's later tasks must not keep another from starting.
    CHECK(makespan(std::vector<TimedTask>{{1, 0, 2}, {1, 2, 3}, {1, 3, 1}, {3, 0, 1}}, 2) == 3);
}

TEST_CASE("a profile saves what parallel tasks would, also within a task, and counts no time twice") {
    const auto [cores, projected] = GENERATE(table<int, double>({{2, 13e-4}, {3, 12e-4}}));
    // Every task takes longer than its least time, so those times are the ones that count.
    StageProfile profile({4e-4F, 2e-4F, 1e-4F, 3e-4F, 5e-4F});
    const Workers workers = {cores, &profile};
    const auto nap = [](Task) { std::this_thread::sleep_for(std::chrono::milliseconds(1)); };
    const auto outer = [&](Task task) {
        nap(task);
        workers.fork(3, nap);
        nap(task);
    };
    StageGraph({{"outer", 1, outer}}, workers).run();
    REQUIRE(profile.stages().size() == 1);
    CHECK(profile.stages()[0].tasks == static_cast<std::size_t>(cores));
    CHECK(profile.stages()[0].seconds == Approx(15e-4));
    CHECK(profile.stages()[0].span_seconds == Approx(12e-4));
    CHECK(profile.stages()[0].projected_seconds == Approx(projected));
}

TEST_CASE("short rounds go to one thread or to all, whichever is faster at the time") {
    ThreadTrial trial;
    const auto share_on_one = [&](double on_one, double on_all) {
        constexpr int kRounds = 40'000;
        int count = 0;
        for (int round = 0; round < kRounds; ++round) {
            count += trial.on_one_thread() ? 1 : 0;
            trial.record(trial.on_one_thread() ? on_one : on_all);
        }
        return static_cast<double>(count) / kRounds;
    };
    CHECK(share_on_one(2e-3, 1e-3) == 0);
    CHECK(share_on_one(40e-6, 60e-6) > 0.95);
    CHECK(share_on_one(60e-6, 40e-6) < 0.1);
}

TEST_CASE("runs side by side are allowed the sum of their threads") {
    const ThreadAllowance first(3);
    const ThreadAllowance second(4);
    CHECK(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism) >= 7);
}

#include "runtime/stage_graph.hpp"
#include "runtime/projection.hpp"
#include "runtime/stage_profile.hpp"
#include "runtime/thread_allowance.hpp"
#include "runtime/thread_trial.hpp"
#include "support/catch.hpp"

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
        StageProfile profile;
        StageGraph({{"wide", 40, body}}, {threads, &profile}).run();
    });
    CHECK(clashes == 0);
    CHECK(done == 4 * 2 * 40);
}

TEST_CASE("a round waits for the round before, and the next stage for both that run side by side") {
    std::atomic<std::size_t> beside = 0;
    std::atomic<std::size_t> in_rounds = 0;
    std::atomic<int> early = 0;
    const auto round = [&](Task task) { early += in_rounds++ / 3 == task.round ? 0 : 1; };
    const auto last = [&](Task) { early += beside == 4 && in_rounds == 15 ? 0 : 1; };
    StageGraph({{"first", 4, [&](Task) { ++beside; }}, {"rounds", 3, round, 5, true}, {"last", 2, last}},
               {GENERATE(1, 3)}, GENERATE(StageGraph::Order::any, StageGraph::Order::as_listed))
        .run();
    CHECK(early == 0);
    CHECK(in_rounds == 15);
}

TEST_CASE("a projection waits for rounds, and shares cores between stages side by side") {
    const auto [cores, expected] = GENERATE(table<int, double>({{1, 17}, {2, 9}, {3, 7}, {64, 7}}));
    CHECK(makespan(std::vector<TimedStage>{{{7}}, {{2, 3}, {4, 1}}}, cores) == expected);
    // The first stage's later rounds must not keep the second from starting.
    CHECK(makespan(std::vector<TimedStage>{{{1}, {1}, {1}}, {{3}}}, 2) == 3);
}

TEST_CASE("a profile saves what parallel tasks would, also within a task, and counts no time twice") {
    // Every task takes longer than its least time, so those times are the ones that count.
    StageProfile profile({2e-4F, 1e-4F, 3e-4F, 4e-4F});
    const auto nap = [](Task) { std::this_thread::sleep_for(std::chrono::milliseconds(1)); };
    const auto outer = [&](Task task) {
        nap(task);
        StageGraph({{"inner", 3, nap}}, {2, &profile}).run();
    };
    StageGraph({{"outer", 1, outer}}, {2, &profile}).run();
    REQUIRE(profile.stages().size() == 2);
    CHECK(profile.stages()[0].seconds == Approx(4e-4));
    CHECK(profile.stages()[0].projected_seconds == Approx(4e-4));
    CHECK(profile.stages()[1].seconds == Approx(6e-4));
    CHECK(profile.stages()[1].span_seconds == Approx(3e-4));
    CHECK(profile.stages()[1].projected_seconds == Approx(4e-4));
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

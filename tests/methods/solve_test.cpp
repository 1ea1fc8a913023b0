#include <future>

#include "helpers/instances.hpp"
#include "helpers/properties.hpp"
#include "methods/kernels/dispatch.hpp"
#include "model/generate/generator.hpp"
#include "support/names.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

/// With a limit that no test reaches, so that a slow machine changes nothing.
Options using_method(Method method) {
    Options options;
    options.method = method;
    options.time_limit = 250;
    return options;
}

}  // namespace

TEST_CASE("hybrid and ip find and prove the brute-force optimum") {
    const Method method = GENERATE(Method::hybrid, Method::ip);
    const auto draw = GENERATE(awkward_instance, awkward_windows);
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        CAPTURE(name_of(method), seed);
        REQUIRE_THAT(method_fault(draw(seed), method), Equals(""));
    }
}

TEST_CASE("the paper's methods give valid schedules and true bounds on awkward instances") {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        const Instance instance = seed < 150 ? awkward_instance(seed) : awkward_windows(seed);
        Options options = using_method(seed % 2 == 0 ? Method::dual : Method::classical);
        options.genetic.generations = 5;
        const Result result = solve(instance, options);
        CAPTURE(seed);
        REQUIRE(verify(instance, result.schedule).faults.empty());
        REQUIRE(result.lower_bound <= brute_force(instance));
        REQUIRE(result.convergence.back().best == result.objective);
        REQUIRE(result.stopped_by == StopReason::generations);
    }
}

TEST_CASE("hybrid and ip agree beyond the reach of brute force, with ip on several threads at once") {
    std::vector<Instance> instances;
    for (std::uint64_t seed = 1; seed <= 6; ++seed)
        instances.push_back(generated(16, 2, seed, seed % 2 == 0 ? 10 : 1));
    for (std::uint64_t seed = 1; seed <= 3; ++seed)
        instances.emplace_back(
            generate_jobs(11, 2, seed, {.family = Family::release, .max_weight = 5, .slack = 60}), 2);
    std::vector<std::future<Result>> results;
    results.reserve(instances.size());
    for (const Instance& instance : instances) {
        results.push_back(
            std::async(std::launch::async, [&] { return solve(instance, using_method(Method::ip)); }));
    }
    for (std::size_t at = 0; at < instances.size(); ++at) {
        const Result exact = results[at].get();
        const Result hybrid = solve(instances[at], using_method(Method::hybrid));
        CHECK((exact.optimal() && hybrid.optimal()));
        CHECK(exact.objective == hybrid.objective);
    }
}

TEST_CASE("hybrid repeats exactly on any thread count and back end") {
    Options options = using_method(Method::hybrid);
    options.mating = GENERATE(Mating::mff, Mating::sff, Mating::random, Mating::roulette);
    if (GENERATE(false, true)) options.genetic.mates_per_parent = 1;
    options.genetic.generations = 4;
    options.threads = 1;
    for (const Instance& instance :
         {generated(100, 5, 10), generated(300, 15, 1, 50),
          Instance(generate_jobs(120, 5, 1, {.family = Family::release, .max_weight = 10}), 5)}) {
        const Result first = solve(instance, options);
        REQUIRE(first.generations > 0);
        Options other = options;
        for (const Simd simd : supported_backends()) {
            other.simd = simd;
            other.threads = other.threads == 2 ? 5 : 2;
            const Result again = solve(instance, other);
            CHECK(same_schedule(again.schedule, first.schedule));
            CHECK(again.lower_bound == first.lower_bound);
            CHECK(again.generations == first.generations);
        }
    }
}

TEST_CASE("hybrid spreads the jobs over the machines, unless that would make one late") {
    const auto last_end = [](std::vector<Job> jobs) {
        const Result result = solve(Instance(std::move(jobs), 2));
        REQUIRE(result.tardy_jobs == 0);
        Decimal last;
        for (const ScheduledJob& job : result.schedule) last = std::max(last, job.end);
        return last;
    };
    CHECK(last_end({{"A", 1, 9}, {"B", 1, 9}, {"C", 1, 9}, {"D", 1, 9}}) == Decimal(2));
    // C needs a machine to itself.
    CHECK(last_end({{"A", 1, 2}, {"B", 1, 2}, {"C", 3, 3}}) == Decimal(3));
}

TEST_CASE("a warm start is never made worse") {
    const Instance instance = generated(80, 4, 3, 10);
    Options options = using_method(Method::hybrid);
    options.genetic.generations = 4;
    const Result good = solve(instance, options);
    options.method = GENERATE(Method::hybrid, Method::ip);
    options.time_limit = 0;
    REQUIRE(solve(instance, options).objective > good.objective);
    options.initial = good.schedule;
    CHECK(solve(instance, options).objective <= good.objective);
    options.initial.pop_back();
    CHECK_THROWS_WITH(solve(instance, options), Contains("missing"));
}

TEST_CASE("every method gives a valid schedule under a limit of a millisecond or less") {
    const Instance instance = generated(2000, 40, 1);
    Options options = using_method(GENERATE(Method::hybrid, Method::dual, Method::classical, Method::ip));
    options.time_limit = GENERATE(0.0, 0.001);
    const Result result = solve(instance, options);
    CHECK(result.stopped_by == StopReason::time);
    CHECK(verify(instance, result.schedule).faults.empty());
    CHECK(result.lower_bound > 0);
}

TEST_CASE("cancelling from the progress callback ends the run with its best schedule") {
    const Instance instance = generated(300, 15, 1, 50);
    std::atomic<bool> cancel = false;
    Decimal last_best;
    int calls = 0;
    Options options = using_method(GENERATE(Method::hybrid, Method::dual, Method::ip));
    options.cancel = &cancel;
    options.on_progress = [&](const Progress& now) {
        last_best = now.best;
        cancel = ++calls >= 2;
    };
    const Result result = solve(instance, options);
    CHECK(result.stopped_by == StopReason::signal);
    CHECK(result.generations <= 1);
    CHECK(result.objective == last_best);
}

TEST_CASE("an integer program too large to build is refused with its size") {
    CHECK_THROWS_WITH(solve(generated(10'000, 500, 1), using_method(Method::ip)),
                      Contains("5000000 assignment variables"));
}

// Machines that differ, through the library.

#include <algorithm>

#include "dfga/error.hpp"
#include "dfga/solve.hpp"
#include "helpers/differing.hpp"
#include "helpers/instances.hpp"
#include "helpers/properties.hpp"
#include "methods/hybrid/assignment/assignment_tree.hpp"
#include "methods/hybrid/assignment/one_machine.hpp"
#include "methods/hybrid/bounds/time_indexed_bound.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/presolve/presolve.hpp"
#include "model/alternatives.hpp"
#include "model/generate/generator.hpp"
#include "support/random.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

Job only_on(std::string id, std::vector<std::int32_t> machines, Decimal length, Decimal due) {
    return {std::move(id), length, due, 1, 0, {{std::move(machines), length, due}}};
}

/// Two machines, each with its own times, and windows that are released in the order of their due dates.
Instance two_unrelated(std::size_t count, std::uint64_t seed) {
    Random random(seed, Stream::generator);
    std::vector<Job> jobs;
    for (std::size_t at = 0; at < count; ++at) {
        const std::int64_t due = 14 + random.below(std::min<std::size_t>(2 * count, 110));
        const std::int64_t release = seed % 2 == 0 ? 0 : std::max<std::int64_t>(due - 25, 0);
        Job& job =
            jobs.emplace_back(Job{std::to_string(at), 1, due, seed % 3 == 0 ? 1 : 1 + random.below(30)});
        for (const std::int32_t machine : {1, 2})
            job.alternatives.push_back({{machine}, 2 + random.below(12), due, release});
        if (random.chance(0.3)) job.alternatives.erase(job.alternatives.begin() + random.below(2));
    }
    std::stable_sort(jobs.begin(), jobs.end(),
                     [](const Job& a, const Job& b) { return a.due_date < b.due_date; });
    return {std::move(jobs), 2};
}

/// By a table of the most weight for each pair of clocks.
Weight optimum_of_two(const Instance& instance) {
    const auto side = static_cast<std::size_t>(instance.jobs().back().due_date.units()) + 1;
    std::vector<Weight> most(side * side);
    Weight total = 0;
    for (const Job& job : instance.jobs()) {
        total += job.weight.units();
        const std::vector<Weight> before = most;
        for (const Alternative& way : job.alternatives) {
            const auto [own, other] =
                way.machines.front() == 1 ? std::pair(side, std::size_t{1}) : std::pair(std::size_t{1}, side);
            const auto length = static_cast<std::size_t>(way.processing_time.units());
            for (auto end = static_cast<std::size_t>(way.release_date.units()) + length; end < side; ++end) {
                const std::size_t start =
                    std::min(end, static_cast<std::size_t>(way.due_date.units())) - length;
                for (std::size_t clock = 0; clock < side; ++clock)
                    most[end * own + clock * other] =
                        std::max(most[end * own + clock * other],
                                 before[start * own + clock * other] + job.weight.units());
            }
        }
    }
    return total - most.back();
}

}  // namespace

TEST_CASE("hybrid and ip find and prove the optimum where machines differ") {
    const Method method = GENERATE(Method::hybrid, Method::ip);
    for (std::uint64_t seed = 0; seed < (method == Method::ip ? 150 : 500); ++seed) {
        CAPTURE(seed);
        REQUIRE_THAT(method_fault(differing_instance(seed), method), Equals(""));
    }
}

TEST_CASE("no prover of modes passes the optimum of a table over two machines' clocks") {
    int proofs = 0;
    std::uint64_t seed = 0;
    for (const std::size_t jobs : {15, 40, 100, 300}) {
        for (int drawn = 0; drawn < 6; ++drawn) {
            const Instance instance = two_unrelated(jobs, ++seed);
            CAPTURE(jobs, seed);
            const Problem whole = problem_of(instance);
            const Presolved presolved(whole);
            const Problem& problem = presolved.problem();
            const Weight optimum = optimum_of_two(instance) - presolved.settled_weight();
            const auto lp = std::make_shared<TimeIndexedLp>(problem);
            TimeIndexedBound first_order(problem, lp);
            first_order.advance(optimum + 1, 5'000'000, StopRule());
            REQUIRE(first_order.bound() <= optimum);
            AssignmentTree tree(problem, TimeMultipliers(problem, lp->guiding_prices()).costs(), 0,
                                kernels_of(Simd::automatic));
            tree.advance(optimum + 1, 40'000'000, StopRule());
            REQUIRE(tree.bound() <= optimum);
            proofs += tree.bound() == optimum ? 1 : 0;
        }
    }
    CHECK(proofs >= 20);
}

TEST_CASE("twin machines that the search cannot tell for twins give the identical machines' optimum") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        std::vector<Job> jobs =
            generate_jobs(16, 2, seed, {.family = Family::release, .max_weight = 9, .slack = 150});
        const Result identical = solve(Instance(jobs, 2));
        REQUIRE(identical.optimal());
        jobs.push_back(only_on("far off", {1}, 1, 10'000));
        jobs.back().alternatives.front().release_date = 9'999;
        Options options;
        options.genetic.generations = 50;
        const Result differing = solve(Instance(jobs, 2), options);
        CHECK(differing.objective == identical.objective);
        CHECK(differing.optimal());
    }
}

TEST_CASE("one machine's jobs get an order exactly when some order meets all their windows") {
    int fitting = 0;
    for (std::uint64_t seed = 0; seed < 2000; ++seed) {
        Random random(seed, Stream::generator);
        Problem problem;
        std::vector<JobId> jobs;
        for (JobId job = 0; job < 7; ++job) {
            problem.due.push_back(problem.release.emplace_back(random.below(20)) +
                                  problem.processing.emplace_back(random.below(7)) + random.below(16));
            problem.weight.push_back(1);
            jobs.push_back(job);
        }
        CAPTURE(seed);
        const bool fits = brute_force(problem) == 0;
        REQUIRE(order_on_one_machine(problem, jobs, 1000) == (fits ? Fit::yes : Fit::no));
        if (fits) REQUIRE(problem.tardy_weight({jobs}) == 0);
        fitting += fits ? 1 : 0;
    }
    CHECK((fitting > 200 && fitting < 1800));
}

TEST_CASE("with modes too, threads and back ends never change the result") {
    const Instance instance =
        GENERATE(generate_instance(120, 5, 1, {.family = Family::eligible, .weights = ShopWeights::value}),
                 generate_instance(150, 8, 2,
                                   {.family = Family::unrelated, .tardiness_factor = 0.2, .max_weight = 50}));
    Options options;
    options.genetic.generations = 2;
    options.threads = 1;
    const Result first = solve(instance, options);
    options.threads = 3;
    for (const Simd simd : supported_backends()) {
        options.simd = simd;
        const Result other = solve(instance, options);
        CHECK(same_schedule(other.schedule, first.schedule));
        CHECK(other.lower_bound == first.lower_bound);
    }
}

TEST_CASE("thirds add up exactly, and are printed rounded up") {
    const Instance instance({{"a", 1, 1}, {"b", 1, 1}, {"c", 1, 1}}, std::vector<Machine>{{.speed = 3}});
    const Result result = solve(instance);
    CHECK(result.tardy_jobs == 0);
    CHECK(result.schedule[0].end == Decimal::parse("0.333333334"));
    CHECK(result.schedule[1].end == Decimal::parse("0.666666667"));
    CHECK(result.schedule[2].end == 1);
}

TEST_CASE("a job pauses with its machine, and tardy jobs stay on machines that can make them") {
    const Instance instance({only_on("a", {1}, 4, 7), only_on("b", {1}, 5, 5), only_on("c", {2}, 1, 9)},
                            std::vector<Machine>{{.downtime = {{2, 5}}}, {}});
    const Result result = solve(instance);
    CHECK(same_schedule(result.schedule, {{0, 1, 0, 7, false}, {1, 1, 7, 12, true}, {2, 2, 0, 1, false}}));
    CHECK_THAT(verify(instance, {{0, 1, 0, 4, false}, {1, 1, 7, 12, true}, {2, 2, 0, 1, false}}).faults.at(0),
               Contains("it ends at 7"));
    CHECK_THAT(verify(instance, {{0, 1, 0, 7, false}, {1, 2, 1, 6, true}, {2, 2, 0, 1, false}}).faults.at(0),
               Contains("which cannot make it"));
}

TEST_CASE("machines that cannot be are refused") {
    const std::vector<Job> jobs = {{"a", 1, 1}};
    CHECK_THROWS_WITH(Instance(jobs, std::vector<Machine>{{}, {.speed = 0}}), Contains("machine 2: a speed"));
    CHECK_THROWS_WITH(Instance(jobs, std::vector<Machine>{{.period = 7}}), Contains("never works"));
    CHECK_THROWS_WITH(Instance({only_on("a", {3}, 1, 1)}, 2), Contains("machine 3"));
    Options options;
    options.method = GENERATE(Method::dual, Method::classical);
    CHECK_THROWS_WITH(solve(Instance({only_on("a", {1}, 1, 1)}, 2), options), Contains("--method hybrid"));
}

TEST_CASE("an earlier plan's job leaves a machine that may no longer make it") {
    const Instance instance({only_on("a", {2}, 2, 9), {"b", 2, 9}}, 3);
    Options options;
    options.initial = {{0, 1, 0, 2, false}, {1, 3, 0, 2, false}};
    CHECK_THROWS_WITH(solve(instance, options), Contains("cannot make it"));
    options.adapt_initial = true;
    CHECK(same_schedule(solve(instance, options).schedule, {{0, 2, 0, 2, false}, {1, 3, 0, 2, false}}));
}

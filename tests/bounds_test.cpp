#include "bounds/column_generation.hpp"
#include "bounds/energy_tree.hpp"
#include "bounds/pooled.hpp"
#include "hybrid/dominance.hpp"
#include "hybrid/exact_search.hpp"
#include "model/contest.hpp"
#include "support/instances.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

constexpr std::size_t kAmpleWork = 100'000'000'000;

/// Calls the check with each small contest and its optimum.
template <class Check>
void for_small_contests(Check check) {
    for (std::uint64_t seed = 0; seed < 700; ++seed) {
        const auto machines = static_cast<std::int64_t>(1 + seed % 2);
        const Problem whole = problem_of(seed < 600 ? awkward_instance(seed)
                                                    : generated(11, machines, seed, seed % 3 == 0 ? 9 : 1));
        const Contest contest(whole);
        const Weight optimum = brute_force(contest.problem());
        CAPTURE(seed);
        REQUIRE(contest.settled_weight() + optimum == brute_force(whole));
        if (contest.problem().size() > 0) check(contest.problem(), optimum);
    }
}

}  // namespace

TEST_CASE("the pooled bound holds, and is exact for counts on one machine") {
    for_small_contests([](const Problem& problem, Weight optimum) {
        REQUIRE(pooled_bound(problem) <= optimum);
        if (problem.machines == 1 && problem.unit_weights()) REQUIRE(pooled_bound(problem) == optimum);
    });
}

TEST_CASE("the energy bound holds at any prices") {
    Random random(1, Stream::search);
    for_small_contests([&](const Problem& problem, Weight optimum) {
        std::vector<RowPrice> prices;
        const double rate =
            static_cast<double>(problem.total_weight()) / static_cast<double>(problem.due.back());
        for (const Time due : problem.due) prices.push_back({due, rate * random.unit() * random.unit() / 8});
        REQUIRE(Tariff(problem, prices).bound() <= optimum);
        for (const double wild : {-1.0, 1e300, std::nan("")})
            REQUIRE(Tariff(problem, {{problem.due.back(), wild}}).bound() == 0);
    });
}

TEST_CASE("the energy bound sees what pooling misses") {
    // All three jobs must start at once, but their work fits in the pool by their due dates.
    const Problem problem = {{2, 2, 20}, {2, 2, 20}, {1, 1, 1}, 2};
    const StopRule never;
    EnergyLp lp(problem, never);
    REQUIRE(lp.solve());
    CHECK(pooled_bound(problem) == 0);
    CHECK(Tariff(problem, lp.prices()).bound() == 1);
}

TEST_CASE("each refinement of the energy bound holds, and sometimes gains") {
    const StopRule never;
    int tree_gains = 0;
    int column_gains = 0;
    for_small_contests([&](const Problem& problem, Weight optimum) {
        EnergyLp lp(problem, never);
        lp.solve();
        const Tariff tariff(problem, lp.prices());
        const auto check = [&](Weight bound, int& gains) {
            REQUIRE(bound <= optimum);
            gains += bound > tariff.bound() ? 1 : 0;
        };
        REQUIRE(tariff.bound() <= optimum);
        EnergyTree tree(problem, lp);
        tree.advance(optimum + 1, kAmpleWork, never);
        check(tree.bound(), tree_gains);
        ColumnGeneration columns(problem, tariff.costs(), never);
        while (!columns.converged()) columns.step();
        check(columns.bound(), column_gains);
    });
    CHECK(tree_gains > 0);
    CHECK(column_gains > 0);
}

TEST_CASE("the exact search alone finds and proves the optimum") {
    const StopRule never;
    for_small_contests([&](const Problem& problem, Weight optimum) {
        EnergyLp lp(problem, never);
        lp.solve();
        const Tariff tariff(problem, lp.prices());
        ExactSearch search(problem, tariff, never);
        search.advance(problem.total_weight(), kAmpleWork, never);
        REQUIRE(search.bound() == optimum);
        REQUIRE(problem.tardy_weight(search.take_schedule().value_or(Sequences())) == optimum);
    });
}

TEST_CASE("a beam's bound holds at any width, on knapsack prices too") {
    Random random(2, Stream::search);
    for_small_contests([&](const Problem& problem, Weight optimum) {
        std::vector<double> prices;
        for (const Weight weight : problem.weight)
            prices.push_back(static_cast<double>(weight) * random.unit());
        MachineKnapsack knapsack(problem);
        REQUIRE(knapsack.solve(prices));
        for (const std::size_t width : {1, 3, 100'000}) {
            BeamSearch beam(problem, knapsack, width);
            while (!beam.finished()) beam.step(optimum + 1);
            REQUIRE(beam.bound() <= optimum);
            if (width > 3) REQUIRE(problem.tardy_weight(beam.schedule()) == optimum);
        }
    });
}

TEST_CASE("withdrawing dominated jobs keeps the optimum") {
    std::size_t withdrawn = 0;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        Random random(seed, Stream::generator);
        Problem whole = {{}, {}, {}, 1};
        for (int job = 0; job < 12; ++job) {
            whole.processing.push_back(5 + random.below(4));
            whole.due.push_back(8 + random.below(7));
            whole.weight.push_back(1 + random.below(1 + seed % 4));
        }
        Contest contest(whole);
        contest.withdraw(dominated_jobs(contest.problem()));
        withdrawn += whole.size() - contest.problem().size();
        REQUIRE(contest.settled_weight() + brute_force(contest.problem()) == brute_force(whole));
    }
    CHECK(withdrawn > 60);
}

#include <cmath>
#include <cstdlib>

#include "helpers/differing.hpp"
#include "helpers/instances.hpp"
#include "helpers/properties.hpp"
#include "helpers/sequenced.hpp"
#include "methods/bounds/pooled.hpp"
#include "methods/hybrid/bounds/bottlenecks.hpp"
#include "methods/hybrid/bounds/core_search.hpp"
#include "methods/hybrid/bounds/energy_lp.hpp"
#include "methods/hybrid/bounds/selection_tree.hpp"
#include "methods/hybrid/bounds/time_indexed_lp.hpp"
#include "methods/hybrid/columns/column_lp.hpp"
#include "methods/hybrid/exact/exact_search.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/presolve/blocks.hpp"
#include "methods/presolve/dominance.hpp"
#include "methods/presolve/presolve.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

constexpr std::size_t kAmpleWork = 100'000'000'000;

Weight tree_bound(const Problem& problem, SelectionLp& lp) {
    SelectionTree tree(problem, lp);
    tree.advance(problem.total_weight(), kAmpleWork, StopRule());
    return tree.bound();
}

std::string all_sequenced_faults(std::uint64_t seed, bool with_ip) {
    const SequencedCase drawn(seed);
    return sequenced_bounds_fault(drawn, seed) + sequenced_fault(drawn, Method::hybrid) +
           (seed % 4 == 0 ? frozen_fault(drawn, seed) : "") +
           (with_ip ? sequenced_fault(drawn, Method::ip) : "");
}

std::uint64_t number_from(const char* variable, std::uint64_t otherwise) {
    const char* const text = std::getenv(variable);
    return text == nullptr ? otherwise : std::stoull(text);
}

}  // namespace

TEST_CASE("every bound holds, and every exact search finds the brute-force optimum") {
    const auto draw = GENERATE(awkward_instance, awkward_windows, differing_instance);
    for (std::uint64_t seed = 0; seed < 500; ++seed) {
        CAPTURE(seed);
        REQUIRE_THAT(bounds_fault(draw(seed), seed), Equals(""));
    }
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        REQUIRE_THAT(
            bounds_fault(generated(11, static_cast<std::int64_t>(1 + seed % 2), seed, seed % 3 == 0 ? 9 : 1),
                         seed),
            Equals(""));
    }
}

TEST_CASE("with set-ups and hard limits, each method and bound agrees with a brute force over all orders") {
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        CAPTURE(seed);
        REQUIRE_THAT(all_sequenced_faults(seed, seed % 7 == 0), Equals(""));
    }
    // Here a simpler problem both rests and has most of the gap, so the search must not wait for it.
    CHECK_THAT(sequenced_fault(SequencedCase(3941), Method::hybrid), Equals(""));
    // An infeasible list with two jobs that take no time in one pause: too many broken jobs are no proof.
    CHECK_THAT(all_sequenced_faults(5'050'888, true), Equals(""));
}

TEST_CASE("the energy program reaches the same value from its own basis, with less work") {
    const StopRule never;
    const Problem whole = problem_of(generated(600, 30, GENERATE(1, 2, 3), GENERATE(1, 50)));
    const Problem problem = Presolved(whole).problem();
    EnergyLp cold(problem, never);
    REQUIRE(cold.solve(problem.total_weight()) == LpState::solved);
    EnergyLp warm(problem, never, cold.basis());
    REQUIRE(warm.solve(problem.total_weight()) == LpState::solved);
    CHECK(warm.tardy_weight() == Approx(cold.tardy_weight()).epsilon(1e-4));
    CHECK(warm.work() < cold.work() / 2);
}

// Run by name alone; docs/development.md has the command.
TEST_CASE("many cases", "[.]") {
    const std::uint64_t first = number_from("DFGA_FIRST_CASE", 0);
    const std::uint64_t ip_every = number_from("DFGA_IP_EVERY", 1);
    for (std::uint64_t seed = first; seed < first + number_from("DFGA_CASES", 10'000); ++seed) {
        if (number_from("DFGA_SEQUENCED", 0) > 0) {
            CAPTURE(seed);
            CHECK_THAT(all_sequenced_faults(seed, seed % ip_every == 0), Equals(""));
            continue;
        }
        const Instance instance = number_from("DFGA_DIFFERING", 0) > 0 ? differing_instance(seed)
                                  : seed % 10 == 9                     ? awkward_instance(seed / 10)
                                                                       : awkward_windows(seed);
        CAPTURE(seed);
        CHECK_THAT(bounds_fault(instance, seed) + method_fault(instance, Method::hybrid) +
                       (seed % ip_every == 0 ? method_fault(instance, Method::ip) : ""),
                   Equals(""));
    }
}

TEST_CASE("the pooled bound and the core search are exact on one machine") {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const Problem whole = problem_of(
            {generate_jobs(10, 1, seed, {Family::tardiness, 0.5, 0.8, seed % 2 == 0 ? 1 : 50}), 1});
        const Problem problem = Presolved(whole).problem();
        const StopRule never;
        EnergyLp lp(problem, never);
        lp.solve(problem.total_weight());
        CoreSearch core(problem, lp.tight_rows());
        core.advance(problem.total_weight(), kAmpleWork, never);
        REQUIRE(core.bound() == brute_force(problem));
        if (problem.unit_weights()) REQUIRE(pooled_bound(problem) == brute_force(problem));
    }
}

TEST_CASE("wild prices give no bound") {
    const Problem problem = {{2, 2, 2}, {2, 2, 2}, {1, 1, 1}, 1};
    for (const double wild : {-1.0, 1e300, std::nan("")})
        CHECK(TimeMultipliers(problem, PricesByType{{{2, wild}}}).bound() == 0);
}

TEST_CASE("each bound sees what the one before it misses") {
    const StopRule never;
    SECTION("energy: three jobs must start at once, although their work fits in the pool") {
        const Problem problem = {{2, 2, 20}, {2, 2, 20}, {1, 1, 1}, 2};
        EnergyLp lp(problem, never);
        REQUIRE(lp.solve(3) == LpState::solved);
        CHECK(pooled_bound(problem) == 0);
        CHECK(lp.bound() == 1);
    }
    SECTION("the tree: two and a half jobs fit, and the half is worth 15") {
        const Problem problem = {{10, 10, 10, 10}, {25, 25, 25, 25}, {30, 30, 30, 30}, 1};
        EnergyLp lp(problem, never);
        REQUIRE(lp.solve(120) == LpState::solved);
        CHECK(lp.bound() == 45);
        CHECK(tree_bound(problem, lp) == 60);
    }
    SECTION("columns: the work of three jobs fits on two machines, but no two jobs on one") {
        const Problem problem = {{6, 6, 6}, {10, 10, 10}, {1, 1, 1}, 2};
        EnergyLp energy(problem, never);
        CHECK(tree_bound(problem, energy) == 0);
        ColumnLp columns(problem, kernels_of(Simd::automatic), {0, 0, 0}, never);
        CHECK(tree_bound(problem, columns) == 1);
    }
    SECTION("time-indexed: three jobs crowd one window, late in an otherwise empty day") {
        const Problem problem = {{1, 5, 5, 5}, {60, 60, 60, 60}, {1, 2, 2, 2}, 1, {0, 50, 50, 50}};
        TimeIndexedLp lp(problem);
        while (lp.iterations() < 400) lp.iterate();
        CHECK(pooled_bound(problem) == 0);
        CHECK(TimeMultipliers(problem, lp.prices()).bound() == 2);
    }
}

TEST_CASE("jobs split into blocks where no window crosses") {
    const Problem problem = {{2, 2, 3, 3, 1}, {3, 4, 9, 10, 12}, {1, 1, 1, 1, 1}, 3, {0, 1, 4, 4, 11}};
    const std::vector<Block> blocks = Blocks(problem).all();
    REQUIRE(blocks.size() == 3);
    CHECK(blocks[1].originals == std::vector<JobId>{2, 3});
    CHECK(blocks[1].problem.due == std::vector<Time>{1, 2});  // In steps of 3, from time 4.
    CHECK(!blocks[1].problem.has_releases());
}

TEST_CASE("jobs with far due dates join no blocks") {
    const Problem problem = {
        {2, 2, 3, 3, 50, 60}, {3, 4, 9, 10, 120, 120}, {1, 1, 1, 1, 1, 1}, 1, {0, 1, 4, 4, 0, 2}};
    CHECK(Blocks(problem).all().size() == 2);
    Problem tighter = problem;
    tighter.due[4] = tighter.due[5] = 119;
    CHECK(Blocks(tighter).all().size() == 1);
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
        Presolved presolved(whole);
        presolved.withdraw(dominated_jobs(presolved.problem(), most_on_time(presolved.problem())));
        withdrawn += whole.size() - presolved.problem().size();
        REQUIRE(presolved.settled_weight() + brute_force(presolved.problem()) == brute_force(whole));
    }
    CHECK(withdrawn > 60);
}

TEST_CASE("the cuts from the bottlenecks of long machines hold for good schedules") {
    const StopRule never;
    std::size_t cuts = 0;
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        const Problem whole = problem_of(generated(200, 2, seed, seed % 2 == 0 ? 1 : 5));
        const Problem problem = Presolved(whole).problem();
        EnergyLp lp(problem, never);
        REQUIRE(lp.solve(problem.total_weight()) == LpState::solved);
        const TimeMultipliers prices(problem, lp.prices());
        ExactSearch search(problem, prices, kernels_of(Simd::automatic));
        search.advance(problem.total_weight(), 20'000'000, never);
        const Sequences schedule = search.take_findings().schedule.value_or(Sequences());
        Bottlenecks bottlenecks(problem, lp.prices(), 12);
        bottlenecks.advance(problem.total_weight(), kAmpleWork, never);
        CHECK(bottlenecks.bound() >= prices.bound());
        CHECK(bottlenecks.bound() <= problem.tardy_weight(schedule));
        const News found = bottlenecks.take_findings();
        for (const WeightCut& cut : found.cuts) {
            Weight on_time = 0;
            for (const auto& sequence : schedule) {
                for (const JobId job : sequence) on_time += cut.weight[job];
            }
            CHECK(on_time <= cut.most);
            ++cuts;
        }
    }
    CHECK(cuts >= 3);
}

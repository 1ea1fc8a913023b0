// Each prover alone, told of a schedule that is one worse than the optimum. In a whole run a wrong cut would
// hide behind a good schedule.
#include <map>

#include "helpers/instances.hpp"
#include "methods/hybrid/bounds/bottlenecks.hpp"
#include "methods/hybrid/bounds/compulsory_flow.hpp"
#include "methods/hybrid/bounds/core_search.hpp"
#include "methods/hybrid/bounds/selection_tree.hpp"
#include "methods/hybrid/bounds/time_indexed_bound.hpp"
#include "methods/hybrid/columns/diver.hpp"
#include "methods/hybrid/exact/exact_search.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/presolve/presolve.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

constexpr std::size_t kWork = 15'000'000;

/// By name: how often a bound was the optimum.
using Proofs = std::map<std::string, int>;

/// The bound of a tree that is split among up to three, with the nodes dealt anew after every few steps.
Weight bound_of_replicas(const Problem& problem, SelectionLp& lp, Weight to_beat, Proofs& proofs) {
    constexpr std::size_t kDeals = 100;
    const StopRule never;
    std::vector<std::unique_ptr<SelectionTree>> trees;
    trees.push_back(std::make_unique<SelectionTree>(problem, lp));
    Weight bound = 0;
    for (std::size_t deal = 0; deal < kDeals; ++deal) {
        if (auto another = trees.size() < 3 ? trees.front()->replica(trees.size()) : nullptr)
            trees.push_back(std::move(another));
        SelectionTree::share_out(trees);
        for (const auto& tree : trees) {
            tree->advance(to_beat, kWork / kDeals, never);
            bound = std::max(bound, tree->bound());
        }
    }
    proofs["by three trees"] += trees.size() == 3 && bound == to_beat - 1 ? 1 : 0;
    return bound;
}

void check_each_prover(const Problem& problem, Weight optimum, Proofs& proofs) {
    const StopRule never;
    const Kernels& kernels = kernels_of(Simd::automatic);
    const auto check = [&](const char* name, Weight bound) {
        CAPTURE(name);
        REQUIRE(bound <= optimum);
        proofs[name] += bound == optimum ? 1 : 0;
    };
    const auto run = [&](const char* name, StepwisePart&& prover) {
        prover.advance(optimum + 1, kWork, never);
        check(name, prover.bound());
        return prover.take_findings();
    };
    EnergyLp energy(problem, never);
    energy.solve(optimum + 1);
    const std::vector<PricedInterval> intervals = energy.prices();
    const TimeMultipliers multipliers(problem, intervals);
    run("core search", CoreSearch(problem, energy.tight_rows()));
    run("energy tree", SelectionTree(problem, energy));
    check("replicas", bound_of_replicas(problem, energy, optimum + 1, proofs));

    if (const auto schedule = run("exact search", ExactSearch(problem, multipliers, kernels)).schedule)
        REQUIRE(problem.tardy_weight(*schedule) == optimum);
    ColumnLp columns(problem, kernels, multipliers.costs(), never);
    run("column tree", SelectionTree(problem, columns));
    run("diver", Diver(problem, columns, Random(1, Stream::search)));
    if (problem.has_releases()) {
        run("time-indexed", TimeIndexedBound(problem, std::make_shared<TimeIndexedLp>(problem)));
        check("flow", TimeMultipliers(problem, CompulsoryFlow(problem, never).multipliers).bound());
    } else {
        energy.add(run("bottlenecks", Bottlenecks(problem, intervals, 12)).cuts);
        run("energy tree with cuts", SelectionTree(problem, energy));
    }
}

/// Where jobs are released in the order of their due dates, each machine runs them in that order. So two
/// machines take a table of the most weight for each pair of clocks.
Weight optimum_on_two_machines(const Problem& problem) {
    const auto side = static_cast<std::size_t>(problem.due.back()) + 1;
    std::vector<Weight> most(side * side);
    for (JobId job = 0; job < problem.size(); ++job) {
        const std::vector<Weight> before = most;
        const auto due = static_cast<std::size_t>(problem.due[job]);
        const auto length = static_cast<std::size_t>(problem.processing[job]);
        for (auto end = static_cast<std::size_t>(problem.release_of(job)) + length; end < side; ++end) {
            for (std::size_t other = 0; other < side; ++other) {
                const Weight with =
                    before[(std::min(end, due) - length) * side + other] + problem.weight[job];
                if (with > most[end * side + other])
                    most[end * side + other] = most[other * side + end] = with;
            }
        }
    }
    return problem.total_weight() - most.back();
}

Problem ordered_windows(std::size_t jobs, std::uint64_t seed) {
    Random random(seed, Stream::generator);
    const Time width = seed % 2 == 0 ? 1000 : 12 + random.below(20);
    Problem problem = {{}, {}, {}, 2};
    for (std::size_t job = 0; job < jobs; ++job) {
        const Time length = 3 + random.below(10);
        const auto spacing = static_cast<Time>(1 + seed % 3 * 7);
        const Time due = 12 + random.below(std::min<std::size_t>(2 * jobs, 120)) / spacing * spacing;
        problem.processing.push_back(length);
        problem.due.push_back(due);
        problem.weight.push_back(seed % 5 == 0 ? 1 : 3 * length + random.below(8));
        if (seed % 2 == 1) problem.release.push_back(std::max<Time>(due - width, 0));
    }
    return Presolved(problem).problem();
}

}  // namespace

TEST_CASE("no prover passes the optimum of a table over two machines' clocks") {
    Proofs proofs;
    std::uint64_t seed = 0;
    for (const std::size_t jobs : {15, 40, 100, 300}) {
        for (int drawn = 0; drawn < 6; ++drawn) {
            const Problem problem = ordered_windows(jobs, ++seed);
            CAPTURE(jobs, seed);
            check_each_prover(problem, optimum_on_two_machines(problem), proofs);
        }
    }
    for (const char* name : {"core search", "energy tree", "exact search", "column tree", "time-indexed",
                             "bottlenecks", "by three trees"}) {
        CAPTURE(name);
        CHECK(proofs[name] > 0);
    }
}

TEST_CASE("no prover passes an optimum that HiGHS has proved") {
    struct Known {
        std::int64_t jobs;
        std::int64_t machines;
        GeneratorOptions options;
        /// For the seeds from 1 on, on the models of scripts/compare.
        std::vector<Weight> optima;
    };
    Proofs proofs;
    for (const Known& known : std::vector<Known>{
             {40, 4, {.family = Family::correlated}, {1071, 1117}},
             {100, 3, {.family = Family::tardiness, .max_weight = 20}, {125, 131, 142}},
             {40, 3, {.family = Family::release, .max_weight = 10, .slack = 60}, {47, 54, 50}},
             {300, 5, {.family = Family::release, .max_weight = 10, .slack = 0}, {644, 687, 608}},
             {80,
              2,
              {.family = Family::shop, .weights = ShopWeights::by_class, .waiting = 1},
              {14, 15, 10}}}) {
        for (std::uint64_t seed = 1; seed <= known.optima.size(); ++seed) {
            CAPTURE(known.jobs, known.machines, seed);
            const Instance instance = generate_instance(known.jobs, known.machines, seed, known.options);
            const Problem whole = to_problem(instance, scale_of(instance));
            const Presolved presolved(whole);
            check_each_prover(presolved.problem(), known.optima.at(seed - 1) - presolved.settled_weight(),
                              proofs);
        }
    }
    CHECK(proofs["flow"] >= 3);
}

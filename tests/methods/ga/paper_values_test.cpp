// The paper's worked example, with the values that its Table I really gives.
#include <deque>

#include "helpers/instances.hpp"
#include "methods/ga/breeding/mutation.hpp"
#include "methods/ga/breeding/on_time_scan.hpp"
#include "methods/ga/mating/mff_mating.hpp"
#include "methods/ga/population.hpp"
#include "methods/ga/reference_engine.hpp"
#include "methods/ga/seeding.hpp"
#include "methods/kernels/dispatch.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

using Genes = std::vector<Gene>;

/// The paper counts jobs from 1, and its dummies are 14 and 15.
Genes printed(Genes genes) {
    for (Gene& gene : genes) gene = std::min(gene - 1, Gene{13});
    return genes;
}

const std::array<Genes, 3> kParents = {printed({12, 2, 1, 3, 6, 10, 4, 5, 11, 14, 9, 13, 8, 7, 15}),
                                       printed({4, 7, 11, 12, 10, 2, 8, 3, 15, 9, 1, 5, 6, 14, 13}),
                                       printed({3, 10, 9, 1, 11, 6, 12, 13, 5, 8, 14, 15, 4, 2, 7})};
const std::array<Genes, 2> kChildren = {printed({2, 6, 3, 12, 1, 4, 5, 10, 14, 11, 13, 8, 7, 9, 15}),
                                        printed({12, 10, 11, 4, 7, 3, 8, 2, 9, 15, 6, 14, 1, 5, 13})};
constexpr double kSquaredTicks = 1e8;

std::vector<std::uint32_t> machines_of(const Genes& genes) {
    std::vector<std::uint32_t> machine(13, kNoMachine);
    for (std::uint32_t at = 0; at < genes.size(); ++at) {
        if (genes[at] < 13) machine[genes[at]] = at / 5;
    }
    return machine;
}

struct LoadedDice {
    std::deque<std::uint32_t> rolls;

    std::uint32_t below(std::size_t bound) {
        const std::uint32_t roll = rolls.at(0);
        rolls.pop_front();
        REQUIRE(roll < bound);
        return roll;
    }
};

struct Example {
    Problem problem = problem_of(paper_instance());
    Layout layout{problem};
    ReferenceEngine reference{problem, {.population = 3, .couples = 1}};

    void check_sff(const Genes& genes, Weight expected) const {
        CHECK(reference.evaluate(genes).sff == expected);
        CHECK(13 - OnTimeScan(problem, kScalarKernels)(genes.data(), 0, 3) == expected);
    }
};

}  // namespace

TEST_CASE_METHOD(Example, "paper: the chromosome has 15 genes, and m dummies when m divides n") {
    CHECK(layout.per_machine == 5);
    CHECK(layout.genes == 15);
    CHECK(Layout(problem_of(generated(12, 3, 1))).genes == 15);
}

TEST_CASE_METHOD(Example, "paper: dealing from jobs 12, 4 and 3") {
    const Genes order = dealing_order(problem);
    const auto dealt_from = [&](Gene job) {
        Genes genes(15);
        deal(layout, order, std::find(order.begin(), order.end(), job - 1) - order.begin(), genes.data());
        return genes;
    };
    CHECK(dealt_from(12) == kParents[0]);
    CHECK(dealt_from(4) == kParents[1]);
    CHECK(dealt_from(3) == printed({3, 10, 9, 5, 8, 6, 12, 13, 1, 7, 14, 15, 4, 2, 11}));
}

TEST_CASE_METHOD(Example, "paper: variances and MFF of the three couples") {
    const auto [a, b, variances, mff] = GENERATE(table<int, int, std::array<double, 3>, double>(
        {{0, 1, {12.963632, 9.898780, 8.912168}, 10.591527},
         {0, 2, {13.943932, 10.692625, 6.479059}, 10.371872},
         {1, 2, {12.114881, 10.956018, 9.442736}, 10.837878}}));
    for (std::size_t machine = 0; machine < 3; ++machine) {
        const double variance = reference.variance(reference.evaluate(kParents.at(a)),
                                                   reference.evaluate(kParents.at(b)), machine);
        CHECK(variance / kSquaredTicks == Approx(variances.at(machine)).epsilon(0).margin(6e-7));
    }
    const CentredTimes times(problem, 5);
    for (const Simd simd : supported_backends()) {
        const auto kernel = MffTable::create(times, 3, 2, simd);
        kernel->prepare(1);
        kernel->store(0, machines_of(kParents.at(a)));
        kernel->store(1, machines_of(kParents.at(b)));
        MffValues values{};
        kernel->evaluate(0, 0, 2, values);
        CHECK(std::ldexp(values[1], 2 * times.shift) / 3 / kSquaredTicks ==
              Approx(mff).epsilon(0).margin(6e-7));
    }
}

TEST_CASE_METHOD(Example, "paper: the best couple is the second and third chromosome") {
    const auto table = MffTable::create(CentredTimes(problem, 5), 3, 3, Simd::automatic);
    std::vector<Lineage> by_rank(3, kNewLineage);
    Lineages lineages(3);
    lineages.regroup(by_rank);
    lineages.list_members(by_rank);
    table->prepare(2);
    MffMating mating(*table, lineages, {3, 3, 1});
    mating.plan();
    for (std::size_t rank = 0; rank < 3; ++rank) table->store(by_rank[rank], machines_of(kParents.at(rank)));
    mating.match(0, StopRule());
    std::vector<Couple> couples(3);
    mating.choose(couples);
    CHECK(couples == std::vector<Couple>{{1, 2}, {0, 1}, {0, 2}});
}

TEST_CASE_METHOD(Example, "paper: SFF of the parents, and of the children before and after mutation") {
    check_sff(kParents[0], 6);
    check_sff(kParents[1], 5);
    check_sff(kParents[2], 3);
    auto children = kChildren;
    LoadedDice dice{{9, 4, 6, 10}};  // Places 10 and 5, then 7 and 12.
    for (Genes& child : children) {
        check_sff(child, 3);
        const auto [one, other] = draw_swap(layout, dice);
        std::swap(child[one], child[other]);
        check_sff(child, 3);
    }
    CHECK(children[0] == printed({2, 6, 3, 12, 11, 4, 5, 10, 14, 1, 13, 8, 7, 9, 15}));
    CHECK(children[1] == printed({12, 10, 11, 4, 7, 3, 14, 2, 9, 15, 6, 8, 1, 5, 13}));
}

TEST_CASE_METHOD(Example, "paper: crossover gives the first two machines of Figures 4 and 5") {
    // The rolls of each machine's shuffle, for the two children in turn.
    LoadedDice dice{{1, 0, 2, 1, 1, 0, 0, 1, 1, 0, 3, 3, 3, 3, 0, 1, 1, 0, 3, 1}};
    const auto children = reference.cross(reference.evaluate(kParents[0]), reference.evaluate(kParents[1]),
                                          [&](std::size_t bound) {
                                              return std::pair{dice.below(bound), dice.below(bound)};
                                          });
    for (const int side : {0, 1})
        CHECK(std::equal(children.at(side).begin(), children.at(side).begin() + 10,
                         kChildren.at(side).begin()));
    // The figures overlook that job 13 is common to machine 3.
    CHECK(children[0][14] == 12);
    CHECK(children[1][11] == 12);
}

TEST_CASE_METHOD(Example, "paper: the survivors are the second child, the first, then the third chromosome") {
    Population population(1, 3, 2);
    population.parents().fitness = {6, 5, 3};
    population.parents().lineage = {1, 2, 3};
    population.rank_founders();
    population.children().fitness = {3, 3};
    population.children().lineage = {11, 12};
    population.survive(2);
    CHECK(population.parents().lineage == std::vector<Lineage>{12, 11, 3});
}

TEST_CASE("paper: the optimum has no tardy job") {
    CHECK(brute_force(paper_instance()) == 0);
    CHECK(solve(paper_instance()).tardy_jobs == 0);
}

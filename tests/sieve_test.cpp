#include "ga/sieve.hpp"

#include "ga/mutation.hpp"
#include "ga/reference_engine.hpp"
#include "ga/seeding.hpp"
#include "kernels/dispatch.hpp"
#include "support/instances.hpp"
#include "support/names.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

constexpr double kMutationRate = 0.4;

/// Members of two lineages, in turns. So many swaps set the second apart.
std::vector<std::vector<Gene>> two_lineages(const Problem& problem, std::size_t swaps, Random& random) {
    const Layout layout(problem);
    std::vector<std::vector<Gene>> members = {dealing_order(problem)};
    random.shuffle(std::span(members[0]));
    members.push_back(members[0]);
    for (; swaps > 0; --swaps) mutate(layout, members[1].data(), random);
    while (members.size() < 12) {
        members.push_back(members[members.size() - 2]);
        for (std::size_t first = 0; first < layout.genes; first += layout.per_machine)
            random.shuffle(std::span(members.back()).subspan(first, layout.per_machine));
    }
    return members;
}

void check_block(Sieve& sieve, const Problem& problem, std::uint64_t number, Random& random) {
    const Layout layout(problem);
    const ReferenceEngine reference(problem, {.population = 2, .couples = 1});
    const auto members =
        two_lineages(problem, random.chance(0.5) ? 0 : random.below(2 * layout.genes), random);
    Assignments assignments(layout, 2);
    for (const std::size_t lineage : {0, 1}) assignments.record(lineage, members[lineage].data());
    const auto parent = [&](std::size_t at) {
        return Parent{members[at].data(), assignments[at % 2], 100 * number + at, 2 * number + at % 2};
    };
    std::vector<Weight> expected;
    sieve.begin(parent(1), parent(0));
    for (std::size_t left = 1 + random.below(Sieve::kCouples); left > 0; --left) {
        const std::size_t a = random.below(members.size());
        const std::size_t b = (a + 1 + std::size_t{2} * random.below(6)) % members.size();
        Random dice = random.branch(left);
        sieve.add(parent(a), parent(b), dice);
        for (auto& child : reference.cross(reference.evaluate(members[a]), reference.evaluate(members[b]),
                                           [&](std::size_t bound) { return dice.two_below(bound); })) {
            if (dice.chance(kMutationRate)) mutate(layout, child.data(), dice);
            expected.push_back(reference.evaluate(child).sff);
        }
    }
    sieve.evaluate();
    for (std::size_t child = 0; child < expected.size(); ++child)
        REQUIRE(sieve.fitness(child / 2, child % 2) == expected[child]);
}

}  // namespace

TEST_CASE("the sieve gives each child the fitness that the reference gives it") {
    for (std::uint64_t seed = 0; seed < 130; ++seed) {
        Random random(seed, Stream::breeding);
        const std::int64_t machines = 1 + random.below(6);
        const auto jobs = std::max<std::int64_t>(
            static_cast<std::int64_t>(seed / 2) * machines + random.below(machines), 1);
        const GeneratorOptions kind = {.family = seed % 3 == 0 ? Family::release : Family::tardiness,
                                       .max_weight = seed % 5 < 2 ? 1 : 90};
        Problem problem = problem_of({generate_jobs(jobs, machines, seed, kind), machines});
        for (std::size_t machine = 0; machine < problem.machines && seed % 7 == 0; ++machine)
            problem.ready.push_back(random.below(200));
        const Layout layout(problem);
        for (const Simd simd : supported_backends()) {
            const auto sff = SffEvaluator::create(problem, layout.per_machine, simd);
            if (!Sieve::suits(layout, *sff, kernels_of(simd))) continue;
            CAPTURE(seed, name_of(simd));
            Sieve sieve(layout, 4, kMutationRate, *sff, kernels_of(simd));
            for (std::uint64_t block = 0; block < 4; ++block) check_block(sieve, problem, block, random);
        }
    }
}

// The parts of the engine that make children, each against the reference engine's.
#include "helpers/instances.hpp"
#include "methods/ga/breeding/mutation.hpp"
#include "methods/ga/breeding/paper_crossover.hpp"
#include "methods/ga/breeding/sieve.hpp"
#include "methods/ga/founder.hpp"
#include "methods/ga/reference_engine.hpp"
#include "methods/ga/seeding.hpp"
#include "methods/kernels/dispatch.hpp"
#include "support/names.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

constexpr double kMutationRate = 0.4;
constexpr std::size_t kStockSize = 12;
/// Enough to fill the lanes of the scan, and to leave some over.
constexpr std::size_t kBroodSize = 20;

void swap_two(const Layout& layout, std::vector<Gene>& genes, Random& random) {
    const auto [one, other] = draw_swap(layout, random);
    std::swap(genes[one], genes[other]);
}

Problem drawn_problem(std::uint64_t seed, std::int64_t per_machine, Random& random) {
    const std::int64_t machines = 1 + random.below(per_machine > 100 ? 2 : 6);
    const auto jobs = std::max<std::int64_t>(per_machine * machines + random.below(machines), 1);
    const GeneratorOptions kind = {
        .family = std::array{Family::release, Family::tardiness, Family::paper}.at(seed % 3),
        .max_weight = seed % 5 < 2 ? 1 : 70'000};
    Problem problem = problem_of({generate_jobs(jobs, machines, seed, kind), machines});
    for (std::size_t machine = 0; machine < problem.machines && seed % 7 == 0; ++machine)
        problem.ready.push_back(random.below(200));
    return problem;
}

/// Members of two lineages, in turns. Some differ from the last of theirs in a swap, and some in every place.
struct TwoLineages {
    TwoLineages(const Problem& given, const Kernels& kernels, Random& random)
        : problem(given),
          layout(problem),
          reference(problem, {.population = 2, .couples = 1}),
          scan(problem, kernels),
          pool(layout, {kStockSize, kBroodSize, 1, random.below(4 * layout.per_machine)}),
          rows(kStockSize + kBroodSize, std::vector<SegmentId>(pool.row_length() + SegmentPool::kLeastRow)) {
        members = {dealing_order(problem)};
        random.shuffle(std::span(members[0]));
        members.push_back(members[0]);
        for (std::size_t swaps = random.below(1 + random.below(2 * layout.genes)); swaps > 0; --swaps)
            swap_two(layout, members[1], random);
        while (members.size() < kStockSize) {
            members.push_back(members[members.size() - 2]);
            for (std::size_t first = 0; first < layout.genes; first += layout.per_machine) {
                const std::size_t count = random.chance(0.3) ? layout.per_machine : random.below(3);
                random.shuffle(std::span(members.back()).subspan(first, std::min(count, layout.per_machine)));
            }
        }
        std::vector<SegmentId*> in_use;
        for (std::size_t at = 0; at < kStockSize; ++at) {
            const auto write = [&](std::size_t first, std::size_t end, Gene* genes) {
                std::copy_n(&members[at][first * layout.per_machine], (end - first) * layout.per_machine,
                            genes);
            };
            SegmentId* const row = in_use.emplace_back(rows[at].data());
            parents.push_back({row, store_founder(pool, scan, at, row, write), at, at % 2});
        }
        pool.collect(in_use);
    }

    /// One from each lineage.
    static std::pair<std::size_t, std::size_t> draw_couple(Random& random) {
        const std::size_t a = random.below(kStockSize);
        return {a, (a + 1 + std::size_t{2} * random.below(kStockSize / 2)) % kStockSize};
    }

    [[nodiscard]] std::array<std::vector<Gene>, 2> children(std::size_t a, std::size_t b, Random dice) const {
        auto both = reference.cross(reference.evaluate(members[a]), reference.evaluate(members[b]),
                                    [&](std::size_t bound) { return dice.two_below(bound); });
        for (auto& child : both) {
            if (dice.chance(kMutationRate)) swap_two(layout, child, dice);
        }
        return both;
    }

    const Problem& problem;
    Layout layout;
    ReferenceEngine reference;
    OnTimeScan scan;
    SegmentPool pool;
    std::vector<std::vector<SegmentId>> rows;
    std::vector<std::vector<Gene>> members;
    std::vector<Parent> parents;
};

void check_crossover(TwoLineages& stock, const Kernels& kernels, Random& random) {
    Brood brood(stock.pool, stock.scan);
    PaperCrossover crossover(stock.layout, stock.pool, brood, kernels);
    std::array<Weight, kBroodSize> fitness{};
    std::vector<std::vector<Gene>> expected;
    const auto row = [&](std::size_t child) { return stock.rows[kStockSize + child].data(); };
    for (std::size_t child = 0; child < kBroodSize; child += 2) {
        const auto [a, b] =
            child > 0 ? TwoLineages::draw_couple(random) : std::pair<std::size_t, std::size_t>(0, 2);
        Random dice = random.branch(child);
        for (auto& genes : stock.children(a, b, dice)) expected.push_back(std::move(genes));
        crossover.begin(stock.parents[a], stock.parents[b], {row(child), row(child + 1)}, &fitness.at(child),
                        dice);
        dice.skip(crossover.cross());
        for (std::size_t side = 0; side < 2; ++side) {
            if (dice.chance(kMutationRate)) crossover.mutate(side, dice);
        }
        if (brood.full() || child + 2 == kBroodSize) brood.evaluate(stock.problem.total_weight());
    }
    for (std::size_t child = 0; child < kBroodSize; ++child) {
        std::vector<Gene> genes;
        stock.pool.for_machines_of(row(child), [&](std::size_t, std::span<const Gene> own) {
            genes.insert(genes.end(), own.begin(), own.end());
        });
        REQUIRE(genes == expected[child]);
        REQUIRE(fitness.at(child) == stock.reference.evaluate(genes).sff);
    }
}

/// Returns how many couples it took.
std::size_t check_sieve(const TwoLineages& stock, const Kernels& kernels, Random& random) {
    const SffColumns columns(stock.problem);
    Pairing pairing(stock.layout, stock.pool, columns, kernels, 4);
    Sieve sieve(stock.layout, {stock.pool, columns, stock.scan, kernels}, pairing, Odds(kMutationRate));
    std::size_t taken = 0;
    for (int block = 0; block < 2 && pairing.begin(stock.parents[1], stock.parents[0]); ++block) {
        std::vector<Weight> expected;
        sieve.clear();
        for (std::size_t left = 1 + random.below(kernels.sff_lanes); left > 0; --left) {
            const auto [a, b] = TwoLineages::draw_couple(random);
            if (!sieve.add(stock.parents[a], stock.parents[b], random.branch(left))) continue;
            for (const auto& child : stock.children(a, b, random.branch(left)))
                expected.push_back(stock.reference.evaluate(child).sff);
        }
        sieve.evaluate();
        for (std::size_t child = 0; child < expected.size(); ++child)
            REQUIRE(sieve.fitness(child / 2, child % 2) == expected[child]);
        taken += expected.size() / 2;
    }
    return taken;
}

/// Every length of a machine up to a vector of bytes, and then past the most that the sieve takes.
std::int64_t length_for(std::uint64_t seed) {
    return static_cast<std::int64_t>(seed < 70 ? seed : 70 + (seed - 70) * 13);
}

}  // namespace

TEST_CASE("crossover and mutation give the reference's children, and their fitness") {
    for (std::uint64_t seed = 0; seed < 110; ++seed) {
        Random random(seed, Stream::breeding);
        const Problem problem = drawn_problem(seed, length_for(seed), random);
        for (const Simd simd : supported_backends()) {
            CAPTURE(seed, name_of(simd));
            TwoLineages stock(problem, kernels_of(simd), random);
            check_crossover(stock, kernels_of(simd), random);
        }
    }
}

TEST_CASE("the sieve gives each child the fitness that the reference gives it") {
    for (const Simd simd : supported_backends()) {
        if (kernels_of(simd).sieve == nullptr) continue;
        std::size_t on_long_machines = 0;
        for (std::uint64_t seed = 0; seed < 130; ++seed) {
            CAPTURE(seed, name_of(simd));
            Random random(seed, Stream::breeding);
            const Problem problem = drawn_problem(seed, length_for(seed), random);
            REQUIRE(Sieve::suits(problem, kernels_of(simd)));
            const std::size_t taken =
                check_sieve(TwoLineages(problem, kernels_of(simd), random), kernels_of(simd), random);
            if (length_for(seed) > 256) on_long_machines += taken;
        }
        CHECK(on_long_machines > 100);
    }
}

TEST_CASE("odds give the answers of their probability") {
    for (const double probability : {0.0, 1e-300, 0.1, 0.7, 1.0}) {
        Random one(3, Stream::breeding);
        Random other = one;
        for (int draw = 0; draw < 1000; ++draw)
            REQUIRE(one.chance(Odds(probability)) == other.chance(probability));
    }
}

TEST_CASE("a memo gives what was made for the key, however often it runs out of room") {
    Memo<std::uint64_t> memo({8, 60});
    Random random(1, Stream::breeding);
    int made = 0;
    const auto get = [&](std::uint64_t key) {
        return memo.get({key, key / 2}, [&](std::uint64_t* words) {
            ++made;
            std::fill_n(words, key, key);
            return key;
        });
    };
    for (int turn = 0; turn < 1000; ++turn) {
        const auto [one, other] = random.two_below(14);
        memo.make_room({2, one + other});
        const std::uint64_t* const first = get(one);
        const std::uint64_t* const second = get(other);
        REQUIRE(std::count(first, first + one, one) == one);
        REQUIRE(std::count(second, second + other, other) == other);
    }
    CHECK(made > 14);
    CHECK(made < 1900);
}

TEST_CASE("crossover keeps each machine's genes and moves the common jobs") {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        Random random(seed, Stream::breeding);
        const Problem problem = problem_of(generated(1 + random.below(80), 1 + random.below(5), seed));
        const Layout layout(problem);
        std::array parents = {dealing_order(problem), dealing_order(problem)};
        for (auto& parent : parents) random.shuffle(std::span(parent));
        const ReferenceEngine reference(problem, {.population = 2, .couples = 1});
        const std::array whole = {reference.evaluate(parents[0]), reference.evaluate(parents[1])};
        const auto children =
            reference.cross(whole[0], whole[1], [&](std::size_t bound) { return random.two_below(bound); });
        for (std::size_t side = 0; side < 2; ++side) {
            for (std::size_t at = 0; at < layout.genes; ++at) {
                const Gene theirs = parents[1 - side][at];
                if (!layout.is_dummy(theirs) && whole[side].machine_of[theirs] == at / layout.per_machine)
                    REQUIRE(children[side][at] == theirs);
                if (at % layout.per_machine != 0) continue;
                const Gene* const own = &parents[side][at];
                REQUIRE(std::is_permutation(own, own + layout.per_machine, &children[side][at]));
            }
        }
    }
}

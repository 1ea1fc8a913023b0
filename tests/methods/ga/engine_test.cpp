#include "methods/ga/engine.hpp"

#include <numeric>
#include <set>

#include "helpers/instances.hpp"
#include "methods/ga/reference_engine.hpp"
#include "methods/ga/seeding.hpp"
#include "methods/kernels/dispatch.hpp"
#include "support/names.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

GaParameters parameters(std::size_t population, std::size_t couples, double mutation_rate = 0.1) {
    return {.population = population,
            .couples = couples,
            .crossover_rate = 0.7,
            .mutation_rate = mutation_rate,
            .seed = 9};
}

bool same_population(const Engine& engine, const ReferenceEngine& reference) {
    for (Rank rank = 0; rank < reference.population().size(); ++rank) {
        const auto& expected = reference.population()[rank];
        if (engine.population().fitness[rank] != expected.sff || engine.chromosome(rank) != expected.genes) {
            return false;
        }
    }
    return true;
}

void require_same_generations(const Problem& problem, const GaParameters& given, int generations) {
    const StopRule never;
    std::vector<ReferenceEngine> history = {ReferenceEngine(problem, given)};
    for (int generation = 0; generation < generations; ++generation)
        history.emplace_back(history.back()).step();
    for (const Simd simd : supported_backends()) {
        for (const int threads : {1, 2, 5}) {
            Engine engine(problem, given, {.threads = threads, .simd = simd, .genes_per_thread = 1}, never);
            int agreed = 0;
            while (agreed <= generations && same_population(engine, history[agreed]) && engine.step())
                ++agreed;
            CAPTURE(name_of(given.mating), given.most_mates, name_of(given.crossover), name_of(simd),
                    threads);
            REQUIRE(agreed == generations + 1);
        }
    }
}

void require_agreement(const Problem& problem, GaParameters given, int generations) {
    for (const Mating mating : {Mating::mff, Mating::sff}) {
        given.mating = mating;
        require_same_generations(problem, given, generations);
    }
}

void require_agreement_in_every_setting(const Problem& problem, GaParameters given, int generations) {
    for (const Mating mating :
         {Mating::mff, Mating::sff, Mating::random, Mating::roulette, Mating::tournament}) {
        for (const std::int64_t mates : {std::int64_t{1}, std::int64_t{3}, kUnlimited}) {
            for (const Crossover crossover : {Crossover::paper, Crossover::merge}) {
                given.mating = mating;
                given.most_mates = static_cast<std::size_t>(mates);
                given.crossover = crossover;
                require_same_generations(problem, given, generations);
            }
        }
    }
}

Problem scaled(Problem problem, Time factor, Time offset) {
    for (Time& time : problem.processing) time = time * factor + offset;
    for (Time& time : problem.due) time = time * factor + 3 * offset;
    return problem;
}

}  // namespace

TEST_CASE("the engine equals the reference where jobs wait for their release or their machine") {
    const auto [jobs, weights] = GENERATE(table<int, int>({{11, 1}, {150, 9}}));
    Problem problem = problem_of(
        {generate_jobs(jobs, 3, 4, {.family = Family::release, .max_weight = weights}), 3, {0, 170, 40}});
    require_agreement(problem, parameters(45, 22), 6);
    problem.release.clear();
    require_agreement(problem, parameters(20, 10), 3);
    problem.release.assign(problem.size(), 3'000'000'000);
    for (Time& time : problem.due) time += 3'000'000'000;
    require_agreement(problem, parameters(20, 10), 3);
}

TEST_CASE("the engine equals the reference on ordinary and edge sizes") {
    const auto [jobs, machines, population, couples] =
        GENERATE(table<int, int, int, int>({{13, 3, 3, 1},
                                            {30, 4, 37, 18},
                                            {100, 5, 150, 75},
                                            {20, 1, 21, 10},
                                            {24, 4, 70, 35},
                                            {5, 5, 19, 9},
                                            {4, 9, 33, 16},
                                            {1, 1, 2, 1},
                                            {16, 3, 12, 66},
                                            {150, 2, 67, 5},
                                            {700, 2, 24, 30},
                                            {40, 3, 131, 900}}));
    CAPTURE(jobs, machines, population, couples);
    require_agreement(problem_of(generated(jobs, machines, 3)), parameters(population, couples), 25);
}

TEST_CASE("the engine equals the reference in every setting of ga") {
    const auto [jobs, machines, population, couples] =
        GENERATE(table<int, int, int, int>({{1, 1, 2, 1}, {4, 9, 7, 21}, {31, 3, 21, 10}, {24, 4, 70, 35}}));
    CAPTURE(jobs, machines, population, couples);
    require_agreement_in_every_setting(problem_of(generated(jobs, machines, 3)),
                                       parameters(population, couples, 0.3), 6);
}

TEST_CASE("the engine equals the reference in every setting with weights, windows and busy machines") {
    GaParameters given = parameters(11, 9);
    given.weight_unit = 0.25;
    const GeneratorOptions windows = {.family = Family::release, .max_weight = 3, .slack = 150};
    require_agreement_in_every_setting(problem_of({generate_jobs(40, 3, 4, windows), 3, {0, 170, 40}}), given,
                                       6);
}

TEST_CASE("the engine equals the reference with merge on several segments, and where most jobs fit") {
    GaParameters given = parameters(12, 6);
    given.crossover = Crossover::merge;
    require_agreement(problem_of(generated(700, 9, 2)), given, 12);
    // Machines then run out of genes before they run out of time.
    const GeneratorOptions loose = {
        .family = Family::tardiness, .tardiness_factor = 0.1, .due_date_range = 1};
    require_agreement(problem_of(generate_instance(30, 6, 1, loose)), given, 40);
}

TEST_CASE("the engine equals the reference with one mate while lineages last, and when couples tie") {
    Problem problem = problem_of(generated(30, 4, 3));
    GaParameters given = parameters(80, 40);
    given.most_mates = 1;
    require_same_generations(problem, given, 60);
    for (std::size_t job = 0; job < problem.size(); ++job)
        problem.processing[job] = 40'000 * (1 + static_cast<Time>(job) % 2);
    require_agreement(problem, given, 15);
}

TEST_CASE("the engine equals the reference when lineages come and go") {
    require_agreement(problem_of(generated(25, 4, 2)), parameters(90, 30, 1.0), 60);
    require_agreement(problem_of(generated(40, 3, 2)), parameters(40, 3, 0.5), 300);
}

TEST_CASE("the engine equals the reference once few children survive, and most are sifted out") {
    require_agreement(problem_of(generated(60, 4, 2)), parameters(60, 120), 150);
}

TEST_CASE("the engine equals the reference when couples tie") {
    Problem problem = problem_of(generated(30, 4, 3));
    const Time lengths = GENERATE(1, 2);
    for (std::size_t job = 0; job < problem.size(); ++job)
        problem.processing[job] = 40'000 * (1 + static_cast<Time>(job) % lengths);
    require_agreement(problem, parameters(80, 7, 0.6), 40);
}

TEST_CASE("the engine equals the reference with weights and in 64-bit lanes") {
    const Problem narrow = problem_of(generated(45, 4, 3, 1000));
    Problem wide = scaled(narrow, 100'003, 0);
    CHECK(SffColumns::fit(narrow, 12));
    CHECK(!SffColumns::fit(wide, 12));
    CHECK(MffTable::create(CentredTimes(narrow, 12), 4, 2, Simd::automatic)->lane_bits() == 32);
    CHECK(MffTable::create(CentredTimes(wide, 12), 4, 2, Simd::automatic)->lane_bits() == 64);
    require_agreement(narrow, parameters(45, 22), 20);
    require_agreement(wide, parameters(45, 22), 20);
    wide.weight.assign(wide.size(), 1);
    require_agreement(wide, parameters(45, 22), 20);
}

TEST_CASE("the engine equals the reference on long machines, and on more than a byte can count") {
    const auto [jobs, machines, generations] =
        GENERATE(table<int, int, int>({{600, 3, 14}, {1700, 2, 4}, {800, 255, 4}, {700, 300, 4}}));
    CAPTURE(jobs, machines);
    require_agreement(problem_of(generated(jobs, machines, 5, 100'000)), parameters(24, 150), generations);
}

TEST_CASE("the engine equals the reference long after it has begun to reuse the room of the dead") {
    require_agreement(problem_of(generated(70, 2, 5)), parameters(12, 40, 0.9), 150);
}

TEST_CASE("MFF equals the reference for any assignments, whether neighbouring jobs stay together or not") {
    const auto [jobs, machines] = GENERATE(table<int, int>({{900, 2}, {500, 7}, {600, 280}}));
    const Problem problem = scaled(problem_of(generated(jobs, machines, 2)), GENERATE(1, 1000), 0);
    const Layout layout(problem);
    const ReferenceEngine reference(problem, {.population = 2, .couples = 1});
    Random random(1, Stream::seeding);
    std::vector<ReferenceEngine::Chromosome> members;
    for (std::size_t at = 0; at < kMffLanes + 6; ++at) {
        std::vector<Gene> genes(layout.genes, layout.dummy());
        std::iota(genes.begin(), genes.begin() + jobs, 0);
        std::rotate(genes.begin(), genes.begin() + random.below(genes.size()), genes.end());
        if (at < kMffLanes) random.shuffle(std::span(genes));
        members.push_back(reference.evaluate(genes));
    }
    for (const Simd simd : supported_backends()) {
        const auto table = MffTable::create(CentredTimes(problem, layout.per_machine), layout.machines,
                                            members.size(), simd);
        table->prepare(members.size() - 1);
        for (std::size_t at = 0; at < members.size(); ++at)
            table->store(at, std::vector<std::uint32_t>(members[at].machine_of.begin(),
                                                        members[at].machine_of.begin() + jobs));
        for (const std::size_t row : {std::size_t{0}, kMffLanes}) {
            MffValues values{};
            for (std::size_t partner = 0; partner < members.size(); ++partner) {
                if (partner % kMffLanes == 0)
                    table->evaluate(row, partner / kMffLanes, std::min(kMffLanes, members.size() - partner),
                                    values);
                double sum = 0;
                for (std::size_t machine = 0; machine < layout.machines; ++machine)
                    sum += reference.variance(members[row], members[partner], machine);
                REQUIRE(values[partner % kMffLanes] == sum);
            }
        }
    }
}

TEST_CASE("MFF loses nothing when times are huge and nearly equal") {
    const Problem small = problem_of(generated(20, 3, 1));
    const Problem huge = scaled(small, 1, 1'000'000'000'000'000);
    CHECK(CentredTimes(huge, 7).value == CentredTimes(small, 7).value);
    require_agreement(huge, parameters(20, 10), 10);
}

TEST_CASE("no start repeats until all are used") {
    const Layout layout(problem_of(paper_instance()));
    const auto starts = draw_starts(layout, 37, 4);
    CHECK(std::set(starts.begin(), starts.begin() + 15).size() == 15);
    CHECK(std::set(starts.begin() + 15, starts.begin() + 30).size() == 15);
    CHECK(std::set(starts.begin() + 30, starts.end()).size() == 7);
}

TEST_CASE("chromosomes stay permutations, and the best never worsens") {
    const StopRule never;
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        const Problem problem =
            problem_of(generated(10 + 3 * static_cast<int>(seed), 1 + static_cast<int>(seed) % 5, seed));
        GaParameters given = parameters(20, 10, 0.5);
        given.mating = seed % 2 == 0 ? Mating::mff : Mating::sff;
        Engine engine(problem, given, {}, never);
        const std::vector<Gene> all = dealing_order(problem);
        for (int generation = 0; generation < 20; ++generation) {
            const Weight before = engine.population().fitness.front();
            REQUIRE(engine.step());
            REQUIRE(engine.population().fitness.front() <= before);
            for (Rank rank = 0; rank < given.population; ++rank)
                REQUIRE(std::is_permutation(all.begin(), all.end(), engine.chromosome(rank).begin()));
        }
    }
}

TEST_CASE("population and generations default to the nearest size in Table V") {
    const auto [jobs, population, generations] = GENERATE(table<int, std::size_t, int>(
        {{1, 50, 100}, {13, 50, 100}, {20, 100, 200}, {33, 150, 300}, {60, 200, 1000}, {4000, 500, 2000}}));
    Options options;
    options.method = Method::dual;
    const GaParameters found = ga_parameters(options, jobs);
    CHECK(found.population == population);
    CHECK(found.generations == generations);
    CHECK(found.couples == population / 2);
}

// The settings of ga, and the operators that users bring.
#include <cmath>
#include <thread>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "methods/ga/mating/drawn_mating.hpp"
#include "methods/ga/mating/ranked_couples.hpp"
#include "methods/ga/reference_engine.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

Options small_ga() {
    Options options;
    options.method = Method::ga;
    options.genetic.population = 20;
    options.genetic.generations = 15;
    return options;
}

void copy_parents(const PopulationView& population, std::span<const std::array<std::int32_t, 2>> couples,
                  std::uint64_t /*seed*/, std::span<std::int32_t> children) {
    auto child = children.begin();
    for (const auto& couple : couples) {
        for (const std::int32_t rank : couple)
            child = std::copy_n(&population.genes[rank * population.length], population.length, child);
    }
}

/// Runs the numbered chromosome on the user's own numbers.
bool is_described_truly(const PopulationView& view, std::size_t rank) {
    const std::size_t places = view.length / view.machines;
    double tardy = 0;
    double clock = 0;
    for (std::size_t at = 0; at < view.length; ++at) {
        const auto job = static_cast<std::size_t>(view.genes[rank * view.length + at]);
        if (at % places == 0) clock = 0;
        if (job == view.jobs) continue;
        clock = std::max(clock, view.release_date[job]) + view.processing_time[job];
        const bool on_time = clock <= view.due_date[job];
        tardy += on_time ? 0 : view.weight[job];
        if (view.machine_of[rank * view.jobs + job] != static_cast<std::int32_t>(at / places) ||
            (view.on_time[rank * view.jobs + job] == 1) != on_time)
            return false;
    }
    return tardy == view.fitness[rank];
}

}  // namespace

TEST_CASE("merge gives the child that was worked by hand") {
    // In due-date order. Jobs 0 and 4 are on time in the first parent, and 1, 2 and 3 in the second.
    const Problem problem = {{5, 4, 3, 2, 6, 9}, {5, 6, 7, 7, 11, 12}, {1, 1, 1, 1, 1, 1}, 2};
    const ReferenceEngine engine(problem, {.population = 2, .couples = 1});
    const auto a = engine.evaluate({0, 4, 1, 6, 5, 2, 3, 6});
    const auto b = engine.evaluate({1, 2, 4, 6, 3, 0, 5, 6});
    REQUIRE(a.on_time == std::vector{true, false, false, false, true, true});
    REQUIRE(b.on_time == std::vector{false, true, true, true, false, false});
    // 0 takes the first machine, so 1 and 2 move to the second. 3 would be late there, and fits after 0. Then
    // 4 fits nowhere and replaces no longer job, and nor does 5.
    Random random(1, Stream::breeding);
    for (const std::vector<Gene>& child : engine.merge(a, b, random)) {
        CHECK(std::vector(child.begin(), child.begin() + 2) == std::vector<Gene>{0, 3});
        CHECK(std::vector(child.begin() + 4, child.begin() + 6) == std::vector<Gene>{1, 2});
        CHECK(std::is_permutation(child.begin(), child.end(), a.genes.begin()));
    }
}

TEST_CASE("merge replaces a longer job, unless that weighs more") {
    const Weight weight = GENERATE(1, 2);
    const Problem problem = {{5, 2}, {5, 6}, {weight, 1}, 1};
    const ReferenceEngine engine(problem, {.population = 2, .couples = 1});
    Random random(1, Stream::breeding);
    const auto children = engine.merge(engine.evaluate({0, 1, 2}), engine.evaluate({1, 0, 2}), random);
    CHECK(children[0].front() == (weight == 1 ? 1 : 0));
}

TEST_CASE("ranked couples are those of sorting all, with ties, infinities and any limit on mates") {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        Random random(seed, Stream::mating);
        const Rank size = 2 + random.below(14);
        const std::size_t most = 1 + random.below(size);
        const std::array levels = {-HUGE_VAL, HUGE_VAL, -1.0, 0.0, 2.5, random.unit()};
        std::vector<double> values(std::size_t{size} * size);
        std::vector<std::pair<double, Couple>> all;
        for (Rank i = 0; i < size; ++i) {
            for (Rank j = i + 1; j < size; ++j)
                all.emplace_back(-(values[i * size + j] = levels.at(random.below(1 + seed % 6))),
                                 Couple{i, j});
        }
        std::sort(all.begin(), all.end());
        std::vector<Couple> chosen(1 + random.below(all.size()));
        std::vector<Couple> expected;
        std::vector<std::size_t> mates(size);
        for (const auto& [value, couple] : all) {
            if (expected.size() == chosen.size() ||
                std::max(mates[couple.first], mates[couple.second]) == most)
                continue;
            expected.push_back(couple);
            ++mates[couple.first];
            ++mates[couple.second];
        }
        const auto values_of = [&](Rank i) { return [&, i](Rank j) { return values[i * size + j]; }; };
        chosen.resize(RankedCouples(size, most).choose(size, values_of, chosen));
        REQUIRE(chosen == expected);
    }
}

TEST_CASE("drawn couples come as often as their rule says") {
    // The chance of the two best of three. For roulette the shares are 4/7, 2/7 and 1/7. A tournament of
    // three picks by 5/9, 3/9 and 1/9, and one of two by 3/4 and 1/4.
    const auto [rule, chance] =
        GENERATE(table<Mating, double>({{Mating::random, 1.0 / 3},
                                        {Mating::roulette, 4.0 / 7 * 2 / 3 + 2.0 / 7 * 4 / 5},
                                        {Mating::tournament, 8.0 / 9 * 3 / 4}}));
    DrawnMating mating({.population = 3, .mating = rule, .weight_unit = 0.5});
    std::vector<Couple> couples(40'000);
    REQUIRE(mating.choose(std::vector<Weight>{0, 2, 6}, Random(1, Stream::mating), couples) ==
            couples.size());
    CHECK(static_cast<double>(std::ranges::count(couples, Couple{0, 1})) / 40'000 ==
          Approx(chance).margin(0.01));
    CHECK(std::ranges::all_of(couples, [](Couple couple) { return couple.first < couple.second; }));
}

TEST_CASE_METHOD(Scratch, "dual and classical are settings of ga") {
    output("dfga generate -n 40 --seed 5 -o jobs.csv");
    const auto plan = [&](const std::string& flags) {
        return output("dfga solve jobs.csv -m 3 --generations 40 --format csv --method " + flags);
    };
    CHECK(plan("ga --mating mff") == plan("dual"));
    CHECK(plan("ga") == plan("classical"));
    CHECK(plan("ga --couples 9.9%") == plan("classical --couples 14"));
    CHECK(plan("ga --couples 0.1%") == plan("classical --couples 1"));
    CHECK(plan("ga --mates-per-parent 1") != plan("ga"));
    CHECK(plan("dual --crossover merge --mates-per-parent 1") == plan("dual"));
    CHECK_THAT(run("dfga solve jobs.csv -m 3 --method dual --crossover merge").err,
               Contains("--crossover is for ga"));
    CHECK_THAT(run("dfga solve jobs.csv -m 3 --method ga --mates-per-parent 0").err, Contains("1 or more"));
    CHECK_THAT(run("dfga solve jobs.csv -m 3 --method ga --couples 0%").err, Contains("more than 0%"));
}

TEST_CASE("evaluations count the first population and every child") {
    Options options = small_ga();
    options.genetic.crossover_rate = 1;
    options.genetic.couples = 50;
    options.genetic.mates_per_parent = 1;
    std::int64_t last = 0;
    options.on_progress = [&](const Progress& now) { last = now.evaluations; };
    solve(generated(20, 2, 1), options);
    CHECK(last == 20 + 15 * 20);
}

TEST_CASE("a user's mating function sees the true population, and can state classical") {
    std::vector<Job> jobs = generate_jobs(30, 3, 2, {.family = Family::release, .max_weight = 5});
    for (Job& job : jobs) job.weight = Decimal(job.weight.units() * 5, 1);
    const Instance instance(jobs, 3);
    Options options = small_ga();
    options.threads = 2;
    options.genetic.mates_per_parent = GENERATE(1, 19);
    options.genetic.crossover = GENERATE(Crossover::paper, Crossover::merge);
    const Result expected = solve(instance, options);
    int true_calls = 0;
    options.mating = Mating::mff;
    options.genetic.mating_function = [&, caller = std::this_thread::get_id()](const PopulationView& view,
                                                                               std::span<double> values) {
        bool sound = std::this_thread::get_id() == caller;
        for (std::size_t i = 0; i < view.size; ++i) {
            sound = sound && is_described_truly(view, i);
            for (std::size_t j = i + 1; j < view.size; ++j)
                values[i * view.size + j] = -view.fitness[i] - view.fitness[j];
        }
        true_calls += sound ? 1 : 0;
    };
    CHECK(same_schedule(solve(instance, options).schedule, expected.schedule));
    CHECK(true_calls == 15);
}

TEST_CASE("a user's children are rated and kept") {
    // Due-date order alone has all on time, and the first population does not have it.
    const Instance instance({{"a", 1, 1}, {"b", 5, 6}, {"c", 2, 8}, {"d", 4, 12}}, 1);
    Options options = small_ga();
    options.mating = GENERATE(Mating::mff, Mating::random);
    options.genetic.mutation_rate = 0;
    options.genetic.crossover_function = copy_parents;
    CHECK(solve(instance, options).tardy_jobs > 0);
    options.genetic.crossover_function = [](const PopulationView&, auto, std::uint64_t,
                                            std::span<std::int32_t> children) {
        for (std::size_t at = 0; at < children.size(); ++at) children[at] = static_cast<std::int32_t>(at % 5);
    };
    CHECK(solve(instance, options).tardy_jobs == 0);
}

TEST_CASE("what a user's function gets wrong is named, and what it throws arrives whole") {
    const Instance instance = generated(9, 2, 1);
    Options options = small_ga();
    SECTION("a value that is left out") {
        options.genetic.mating_function = [](const PopulationView&, std::span<double> values) {
            values[1] = 0;
        };
        CHECK_THROWS_WITH(solve(instance, options), Contains("NaN") && Contains("(0, 2)"));
        options.method = Method::dual;
        CHECK_THROWS_WITH(solve(instance, options), Contains("the method ga"));
    }
    SECTION("a child that is no permutation") {
        const auto [gene, cause] = GENERATE(table<std::int32_t, std::string>(
            {{-1, "-1 at place"}, {10, "from 0 to 9"}, {0, "job 0 2 times"}}));
        options.genetic.crossover_function = [gene = gene](const PopulationView& view, auto couples,
                                                           std::uint64_t seed,
                                                           std::span<std::int32_t> children) {
            copy_parents(view, couples, seed, children);
            *std::find(children.begin() + 10, children.end(), 9) = gene;
        };
        CHECK_THROWS_WITH(solve(instance, options),
                          Contains("child 1 is not a permutation") && Contains(cause));
    }
    SECTION("an exception") {
        options.genetic.mating_function = [](const PopulationView&, std::span<double>) {
            throw std::domain_error("mine");
        };
        CHECK_THROWS_AS(solve(instance, options), std::domain_error);
    }
}

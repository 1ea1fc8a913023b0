// What only long runs and large problems reach, at sizes that a test can afford.
#include <atomic>

#include "helpers/differing.hpp"
#include "helpers/instances.hpp"
#include "methods/hybrid/assignment/augmented_lagrangian.hpp"
#include "methods/hybrid/local_search/annealing_run.hpp"
#include "methods/hybrid/local_search/breakout.hpp"
#include "methods/hybrid/local_search/construction.hpp"
#include "methods/hybrid/simpler_problems.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/presolve/presolve.hpp"
#include "methods/solve/internals.hpp"
#include "model/machine_details.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

/// Without provers a search stays open, and its generations are quick.
Switches only(std::initializer_list<Component> kept) {
    Switches switches;
    for (std::size_t at = 0; at < kNames<Component>.size(); ++at) {
        if (std::ranges::count(kept, static_cast<Component>(at)) == 0)
            switches.turn_off(static_cast<Component>(at));
    }
    return switches;
}

void check_same_on_any_threads(const Instance& instance, std::int64_t generations, Switches switches) {
    Options options;
    options.genetic.generations = generations;
    options.threads = 1;
    const Result first = solve(instance, options, nullptr, switches);
    REQUIRE(first.generations == generations);
    options.threads = 3;
    const Result other = solve(instance, options, nullptr, switches);
    CHECK(same_schedule(other.schedule, first.schedule));
    CHECK(other.lower_bound == first.lower_bound);
}

/// Machines filled from end to end with very uneven jobs, each with a window around its place. So none need
/// be tardy.
Problem planted(std::size_t machines, std::uint64_t seed) {
    Random random(seed, Stream::generator);
    Problem problem = {{}, {}, {}, machines};
    for (std::size_t machine = 0; machine < machines; ++machine) {
        for (Time clock = 1000; clock < 4000;) {
            const Time length = random.chance(0.04) ? 300 + random.below(500) : 1 + random.below(20);
            problem.processing.push_back(length);
            problem.release.push_back(clock - random.below(length));
            problem.due.push_back((clock += length) + random.below(length));
            problem.weight.push_back(1 + random.below(10));
            clock += random.below(6);
        }
    }
    return Presolved(problem).problem();
}

}  // namespace

TEST_CASE("threads never change the result of a long search") {
    const Instance instance =
        GENERATE(generate_instance(60, 6, 1, {.family = Family::few_due_dates}),
                 generate_instance(80, 4, 1, {.family = Family::eligible, .weights = ShopWeights::value}));
    check_same_on_any_threads(
        instance, 8, only({Component::annealing, Component::augmented_lagrangian, Component::children}));
}

TEST_CASE("threads never change the result of replicas, or of parts that fork") {
    Switches wide;
    wide.first_width = 16;
    check_same_on_any_threads(
        GENERATE(generate_instance(200, 20, 1, {.family = Family::few_due_dates}),
                 generate_instance(400, 8, 1, {.family = Family::release, .max_weight = 1000}),
                 generate_instance(600, 12, 1, {.family = Family::eligible, .weights = ShopWeights::value})),
        6, wide);
}

TEST_CASE("threads never change the result of annealing in groups, with modes too") {
    const std::vector<Job> jobs =
        generate_jobs(1300, 130, 1, {.family = Family::tardiness, .max_weight = 50});
    const Problem whole = problem_of({jobs, 130});
    REQUIRE(AnnealingRun::groups(Presolved(whole).problem()) > 1);
    std::vector<Machine> machines(130);
    machines.front().speed = GENERATE(Decimal(1), Decimal(101, 2), Decimal(3));
    check_same_on_any_threads({jobs, machines}, 5,
                              only({Component::simpler_problems, Component::annealing, Component::children}));
}

TEST_CASE("past the limit on modes, schedules are valid and no bound passes the optimum") {
    Switches few;
    few.most_modes = 1;
    int exhausted = 0;
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        const Instance instance = generate_instance(
            24, 6, seed, {.family = Family::unrelated, .tardiness_factor = 0.2, .max_weight = 9});
        const Problem whole = problem_of(instance);
        Options options;
        options.threads = 1;
        options.genetic.generations = 20;
        const Result all = solve(instance, options);
        REQUIRE(all.optimal());
        const Result some = solve(instance, options, nullptr, few);
        CHECK(some.lower_bound <= all.objective);
        CHECK(some.objective >= all.objective);
        CHECK((some.stopped_by == StopReason::proof) == some.optimal());
        exhausted +=
            !Presolved(whole, {1}).has_all_modes() && some.stopped_by == StopReason::exhausted ? 1 : 0;
    }
    CHECK(exhausted > 0);
}

TEST_CASE("a run that is stopped while it makes its modes still gives a schedule") {
    std::vector<Machine> machines(400);
    for (std::size_t at = 0; at < machines.size(); ++at)
        machines[at].speed = Decimal(100 + static_cast<std::int64_t>(at), 2);
    const Instance instance(generate_jobs(2000, 400, 1, {.family = Family::tardiness, .tardiness_factor = 0}),
                            machines);
    const std::atomic<bool> cancelled = true;
    const StopRule stop(std::nullopt, &cancelled);
    const Problem whole = problem_of(instance);
    CHECK(Presolved(whole, {.stop = &stop}).problem().size() == 0);
    Options options;
    options.cancel = &cancelled;
    const Result result = solve(instance, options);
    CHECK(verify(instance, result.schedule).faults.empty());
    CHECK(result.tardy_jobs < 1000);
}

TEST_CASE("machines that no schedule needs change no optimum, and keep their numbers") {
    constexpr std::size_t kMany = 60;
    std::vector<Machine> machines(kMany, {.speed = Decimal(5, 1)});
    for (std::size_t at = 0; at < kMany; ++at) machines[at].ready = 100 - static_cast<std::int64_t>(at);
    machines[16] = {.speed = 4, .ready = 40};
    // Only machine 17 is fast enough for a, and only the last two are free soon enough for b and c.
    const Instance instance(
        {{"a", 40, 50}, {"b", 10, 61}, {"c", 10, 62}, {"d", 1, 200, 1, 0, {{{5}, 1, 200, 0}}}, {"e", 40, 50}},
        machines);
    Options options;
    const Result result = solve(instance, options);
    CHECK(result.optimal());
    CHECK(result.tardy_jobs == 1);
    CHECK(std::ranges::find(result.schedule, 3U, &ScheduledJob::job)->machine == 5);
    options.initial = result.schedule;
    CHECK(solve(instance, options).tardy_jobs == 1);
}

TEST_CASE("machines with the same pauses share one copy of them") {
    const Machine paused = {.downtime = {{5, 10}}};
    const Instance instance({{"a", 1, 2}},
                            {paused, {}, {.speed = 2, .ready = 3, .downtime = paused.downtime}});
    const MachineDetails& details = MachineDetails::of(instance);
    CHECK(&details.clock(0).working_time() == &details.clock(2).working_time());
    CHECK(instance.machine(3) == Machine{.speed = 2, .ready = 3, .downtime = paused.downtime});
    CHECK(instance.machine(2) == Machine());
}

TEST_CASE("the breakout search finds a planted schedule of very uneven jobs, which no rule does") {
    const Problem problem = planted(5, GENERATE(1, 2, 3));
    REQUIRE(Breakout::suits(problem));
    const StopRule never;
    REQUIRE(problem.tardy_weight(construct(problem, never)) > 0);
    Breakout search(problem, Random(1, Stream::search));
    search.advance(problem.total_weight(), 100'000'000, never);
    const Sequences found = search.take_findings().schedule.value_or(Sequences());
    CHECK(problem.is_solution(found));
    CHECK(problem.tardy_weight(found) == 0);
}

TEST_CASE("many speeds just below 1 are identical machines on which each job is due a tick earlier") {
    constexpr std::int64_t kMachines = 200;
    std::vector<Job> jobs = generate_jobs(1000, kMachines, GENERATE(1, 2), {.family = Family::tardiness});
    std::vector<Machine> machines;
    for (std::int64_t at = 1; at <= kMachines; ++at)
        machines.push_back({.speed = Decimal(1'000'000 - at, 6)});
    const Instance instance(jobs, machines);
    const std::vector<SimplerProblem> simpler = simpler_problems(problem_of(instance));
    REQUIRE(simpler.size() == 1);
    CHECK(simpler.front().relaxes);
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        const Timing timing = simpler.front().problem.on(0, static_cast<JobId>(job));
        REQUIRE(timing.length == jobs[job].processing_time.units());
        REQUIRE(timing.due == std::max<Time>(jobs[job].due_date.units() - 1, 0));
    }
}

TEST_CASE("the augmented Lagrangian finds a planted schedule in which due-date order would make jobs late") {
    // Each machine is full. Every other job has a narrow window, and the rest may run at any time.
    Random random(GENERATE(1, 2, 3), Stream::generator);
    Problem whole = {{}, {}, {}, 3};
    for (std::size_t machine = 0; machine < whole.machines; ++machine) {
        for (Time clock = 0, at = 0; clock < 600; ++at) {
            const Time length = std::min<Time>(5 + random.below(30), 600 - clock);
            whole.processing.push_back(length);
            whole.weight.push_back(length);
            whole.release.push_back(at % 2 == 0 ? 0 : std::max<Time>(clock - 40, 0));
            clock += length;
            whole.due.push_back(at % 2 == 0 ? 620 : clock + 20);
        }
    }
    const Problem problem = Presolved(whole).problem();
    const Kernels& kernels = kernels_of(Simd::automatic);
    const std::vector<double> costs(problem.size());
    const Neighbourhood neighbourhood(problem, costs, kernels);
    AugmentedLagrangian search(problem, {}, costs, neighbourhood, kernels, random);
    search.advance(problem.total_weight(), 30'000'000, StopRule());
    const Sequences found = search.take_findings().schedule.value_or(Sequences());
    CHECK(problem.is_solution(found));
    CHECK(problem.tardy_weight(found) == 0);
}

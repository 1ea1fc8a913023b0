// Instances that are the same problem in other words have the same optimum, and it is proved as soon.
#include "helpers/instances.hpp"
#include "methods/solve/internals.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

constexpr std::int64_t kMachineCount = 3;

Result proved(const Instance& instance) {
    Options options;
    options.threads = 1;
    options.genetic.generations = 30;
    Result result = solve(instance, options);
    CHECK(result.optimal());
    return result;
}

Result proved(const std::vector<Job>& jobs, std::int64_t ready = 0) {
    return proved({jobs, kMachineCount, {ready}});
}

template <class Change>
std::vector<Job> changed(std::vector<Job> jobs, Change change) {
    for (Job& job : jobs) change(job);
    return jobs;
}

}  // namespace

TEST_CASE("scaled, shifted, mirrored and permuted instances agree") {
    const GeneratorOptions kind = GENERATE(
        GeneratorOptions{.family = Family::correlated}, GeneratorOptions{.family = Family::few_due_dates},
        GeneratorOptions{.family = Family::release, .max_weight = 9, .slack = 80},
        GeneratorOptions{.family = Family::shop, .weights = ShopWeights::by_class});
    const std::uint64_t seed = GENERATE(1, 2);
    CAPTURE(kind.family, seed);
    constexpr std::int64_t kLate = 1'000'000;
    std::vector<Job> jobs =
        generate_jobs(kind.family == Family::release ? 30 : 90, kMachineCount, seed, kind);
    const Result plain = proved(jobs);

    const Result scaled = proved(changed(jobs, [](Job& job) {
        job.processing_time = job.processing_time.units() * 3600;
        job.release_date = job.release_date.units() * 3600;
        job.due_date = job.due_date.units() * 3600 + 1800;
    }));
    CHECK(scaled.objective == plain.objective);
    CHECK(scaled.generations == plain.generations);

    const auto shift = [](Job& job) {
        job.release_date = job.release_date.units() + kLate;
        job.due_date = job.due_date.units() + kLate;
    };
    CHECK(proved(changed(jobs, shift), kLate).objective == plain.objective);
    CHECK(proved(changed(jobs, shift)).objective == plain.objective);

    const auto mirror = [](Job& job) {
        const std::int64_t release = job.release_date.units();
        job.release_date = kLate - job.due_date.units();
        job.due_date = kLate - release;
    };
    CHECK(proved(changed(jobs, mirror)).objective == plain.objective);

    Random(seed, Stream::search).shuffle(std::span(jobs));
    CHECK(proved(jobs).objective == plain.objective);
    jobs.push_back({"harmless", 1, kLate, 1, 1});
    CHECK(proved(jobs).objective == plain.objective);
}

TEST_CASE(
    "machines that differ agree when they are permuted or scaled, and with identical ones where nothing "
    "tells") {
    const GeneratorOptions kind =
        GENERATE(GeneratorOptions{.family = Family::few_due_dates},
                 GeneratorOptions{.family = Family::release, .max_weight = 9, .slack = 80},
                 GeneratorOptions{.family = Family::shop, .weights = ShopWeights::by_class});
    const std::uint64_t seed = GENERATE(1, 2);
    CAPTURE(kind.family, seed);
    std::vector<Job> jobs =
        generate_jobs(kind.family == Family::release ? 24 : 60, kMachineCount, seed, kind);
    const auto on = [&](const std::vector<Machine>& machines) {
        return proved(Instance(jobs, machines)).objective;
    };
    const Decimal identical = proved(jobs).objective;
    const Machine paused = {.downtime = {{100, 115}}};

    const Decimal differing = on({{.speed = 2}, paused, {}});
    CHECK(on({{}, {.speed = 2}, paused}) == differing);
    CHECK(on({{.downtime = {{900'000, 900'015}}}, {}, {}}) == identical);
    CHECK(on({paused, {}, {}}) >= identical);
    CHECK(on({{.speed = Decimal(101, 2)}, {}, {}}) <= identical);

    jobs = changed(jobs, [](Job& job) { job.processing_time = job.processing_time.units() * 3; });
    CHECK(on({{.speed = 6}, {.speed = 3, .downtime = paused.downtime}, {.speed = 3}}) == differing);
    jobs.push_back({"barred", 1, 1'000'000, 1, 0, {{{2, 3}, 1, 1'000'000, 0}}});
    CHECK(on({{.speed = 3}, {.speed = 3}, {.speed = 3}}) == identical);
}

TEST_CASE("hybrid without any one of its parts keeps its bound below the optimum and its schedule above") {
    const Instance instance = generate_instance(
        60, 4, 1,
        GENERATE(GeneratorOptions{.family = Family::few_due_dates},
                 GeneratorOptions{.family = Family::shop, .weights = ShopWeights::value, .waiting = 0.04}));
    Options options;
    options.threads = 1;
    options.genetic.generations = 3;
    Decimal highest_bound = 0;
    Decimal lowest_objective = 1'000'000'000;
    for (std::size_t part = 0; part < kNames<Component>.size(); ++part) {
        Switches switches;
        switches.turn_off(static_cast<Component>(part));
        const Result result = solve(instance, options, nullptr, switches);
        highest_bound = std::max(highest_bound, result.lower_bound);
        lowest_objective = std::min(lowest_objective, result.objective);
    }
    CHECK(highest_bound <= lowest_objective);
}

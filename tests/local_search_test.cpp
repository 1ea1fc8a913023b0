#include "hybrid/gifts.hpp"
#include "hybrid/variation.hpp"
#include "kernels/dispatch.hpp"
#include "local_search/construction.hpp"
#include "local_search/cooling.hpp"
#include "local_search/due_date_order.hpp"
#include "local_search/solution.hpp"
#include "local_search/time_window_order.hpp"
#include "presolve/presolve.hpp"
#include "support/instances.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

Problem drawn(Family family, std::int64_t jobs, std::int64_t machines, std::uint64_t seed) {
    const Problem whole =
        problem_of({generate_jobs(jobs, machines, seed, {family, 0.4, 0.6, 5, 30, 150}), machines});
    return Presolved(whole).problem();
}

/// By a plain scan: the sum of lateness, or with release dates the time warp.
Time overrun_of(const Problem& problem, const std::vector<JobId>& jobs) {
    Time clock = 0;
    Time overrun = 0;
    for (const JobId job : jobs) {
        clock = std::max(clock, problem.release_of(job)) + problem.processing[job];
        overrun += std::max<Time>(clock - problem.due[job], 0);
        if (problem.has_releases()) clock = std::min(clock, problem.due[job]);
    }
    return overrun;
}

template <class Machine>
void require_true_prices(const Problem& problem, Random& random) {
    const Neighbourhood neighbourhood(problem, std::vector<double>(problem.size()),
                                      kernels_of(Simd::automatic));
    Solution<Machine> solution(neighbourhood, construct(problem, StopRule()));
    const auto scan = [&](MachineId machine) { return overrun_of(problem, solution[machine].jobs()); };
    for (int move = 0; move < 300; ++move) {
        const auto [one, other] = random.two_below(problem.size());
        const MachineId first = solution.machine_of(one);
        const MachineId second = solution.machine_of(other);
        if (first != kNoMachine && second != kNoMachine && first != second) {
            const auto [place, other_place] =
                solution[first].cuts(one, solution[second], other, move % 2 == 0);
            const Time predicted = solution[first].overrun_with_tail(place, solution[second], other_place);
            solution.exchange_tails(first, place, second, other_place);
            if (Machine::kReorders) REQUIRE(scan(first) == predicted);
            continue;
        }
        const MachineId machine = first == kNoMachine ? random.below(solution.size()) : first;
        Edit edit = first == kNoMachine ? Edit{.in = one} : Edit{one, second == kNoMachine ? other : kNoJob};
        if (Machine::kReorders && first == second && first != kNoMachine && move % 2 == 0) edit = {one, one};
        const PricedEdit priced = solution[machine].price(edit);
        if (priced.rise > problem.due.back() * 100 || solution[machine].jobs().size() > 12) continue;
        const Time before = scan(machine);
        solution.apply(machine, priced);
        REQUIRE(scan(machine) == before + priced.rise);
    }
}

}  // namespace

TEST_CASE("a move's price is what a scan of the machine finds") {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Random random(seed, Stream::search);
        require_true_prices<DueDateOrder>(drawn(Family::tardiness, 24, 3, seed), random);
        require_true_prices<TimeWindowOrder>(drawn(Family::release, 24, 3, seed), random);
    }
}

TEST_CASE("crossover, mutation and local search keep their books right") {
    const Family family = GENERATE(Family::tardiness, Family::release);
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const Problem problem = drawn(family, 200, seed % 2 == 0 ? 2 : 7, seed);
        const Neighbourhood neighbourhood(problem, std::vector<double>(problem.size(), 1),
                                          kernels_of(Simd::automatic));
        Random random(seed, Stream::search);
        const auto search = [&](const Start& start) {
            return anneal(neighbourhood, start, {}, {problem.total_weight(), 0, 2000}, random, StopRule());
        };
        const Annealed parent = search({Sequences(problem.machines)});
        const Sequences found = parent.success.value_or(Sequences());
        REQUIRE(problem.tardy_weight(found) < problem.total_weight());
        REQUIRE(problem.without_late_jobs(found) == found);
        const Sequences donor = search({Sequences(problem.machines)}).attempt;
        const auto gift = [](std::size_t machine) { return static_cast<int>(machine); };
        Start start = problem.has_releases() ? graft_span(problem, parent.attempt, donor, random)
                                             : graft_machines(problem, parent.attempt, donor, gift, random);
        give_up_jobs(start.sequences, random);
        const Annealed child = search(start);

        Time overrun = 0;
        Weight given_up = problem.total_weight();
        std::vector<int> appearances(problem.size());
        for (const auto& jobs : child.attempt) {
            REQUIRE((problem.has_releases() || std::is_sorted(jobs.begin(), jobs.end())));
            overrun += overrun_of(problem, jobs);
            for (const JobId job : jobs) {
                REQUIRE(++appearances[job] == 1);
                given_up -= problem.weight[job];
            }
        }
        CHECK(child.overrun == overrun);
        CHECK(child.given_up == given_up);
    }
}

TEST_CASE("the screen foresees a trade's price where all jobs share a due date, on every back end") {
    Problem problem = {{}, std::vector<Time>(48, 290), std::vector<Weight>(48, 1), 4};
    Sequences sequences(4);
    for (JobId job = 0; job < 48; ++job) {
        problem.processing.push_back(20 + job / 4 + job % 4 / 2);
        if (job != 5) sequences[job % 4].push_back(job);
    }
    for (const Simd simd : supported_backends()) {
        const Neighbourhood neighbourhood(problem, std::vector<double>(48), kernels_of(simd));
        const Solution<DueDateOrder> solution(neighbourhood, sequences);
        constexpr JobId kJob = 10;
        const auto passes = [&](JobId partner, float limit) {
            const ScreenRow row = {solution.slots(), neighbourhood.by_due_date.jobs.data(), kJob, limit,
                                   Trade::jobs};
            return (neighbourhood.kernels.screen(row) >> partner & 1U) != 0;
        };
        for (JobId partner = 0; partner < kScreenLanes; ++partner) {
            CAPTURE(simd, partner);
            if (partner == 5 || partner % 4 == kJob % 4) {
                CHECK_FALSE(passes(partner, 1e29F));
                continue;
            }
            const Time rise = solution[kJob % 4].price({kJob, partner}).rise +
                              solution[partner % 4].price({partner, kJob}).rise;
            CHECK(passes(partner, static_cast<float>(rise)));
            CHECK_FALSE(passes(partner, static_cast<float>(rise) - 0.5F));
        }
    }
}

TEST_CASE("the table of gifts is the sum of each machine's, on every back end") {
    const Problem problem = drawn(Family::tardiness, 60, 5, 1);
    std::vector<double> costs;
    for (const Time length : problem.processing) costs.push_back(static_cast<double>(length) / 20);
    const Neighbourhood neighbourhood(problem, costs, kernels_of(Simd::automatic));
    Random random(1, Stream::search);
    constexpr std::size_t kMembers = kGiftLanes + 3;
    std::vector<Sequences> members(kMembers);
    std::vector<const Sequences*> pointers;
    std::vector<Waste> wastes;
    for (Sequences& member : members) {
        member =
            anneal(neighbourhood, {Sequences(5)}, {}, {problem.total_weight(), 0, 200}, random, StopRule())
                .attempt;
        pointers.push_back(&member);
        wastes.emplace_back(problem, member, costs, static_cast<double>(problem.due.back()) / 20);
    }
    std::vector<std::int32_t> expected(kMembers * kMembers);
    for (std::size_t at = 0; at < expected.size(); ++at) {
        for (std::size_t machine = 0; machine < 5; ++machine)
            expected[at] += std::max(
                wastes[at / kMembers].gift(members[at / kMembers], machine, wastes[at % kMembers]), 0);
    }
    CHECK(expected[0] == 0);
    CHECK(expected[1] > 0);
    for (const Simd simd : supported_backends())
        CHECK(gift_table(pointers, wastes, kernels_of(simd)) == expected);
    CHECK(most_giving({0, 1, 5, 1, 0, 2, 0, 4, 0}, 3, 2) == std::vector<Couple>{{1, 2}, {0, 2}});
}

TEST_CASE("a cooling in groups ends with a schedule of the weight that it claims") {
    const Problem problem = drawn(GENERATE(Family::tardiness, Family::release), 1200, 70, 3);
    REQUIRE(Cooling::groups(problem) == 2);
    const std::vector<double> costs(problem.size(), 1);
    const Neighbourhood neighbourhood(problem, costs, kernels_of(Simd::automatic));
    const StopRule never;
    const Weight target = problem.tardy_weight(construct(problem, never));
    Cooling cooling(problem, neighbourhood, costs, {{Sequences(problem.machines)}, target, 0.003, 200'000});
    std::optional<Sequences> schedule;
    for (std::uint64_t generation = 0; !schedule && !cooling.finished(); ++generation) {
        cooling.begin(20'000, Random(generation, Stream::search), never);
        for (std::size_t task = 0; task < 2 * Cooling::kMostRounds; ++task)
            cooling.work(task / 2, task % 2, never);
        schedule = cooling.end(problem.total_weight(), 0);
    }
    const Sequences found = schedule.value_or(Sequences());
    CHECK(problem.without_late_jobs(found) == found);
    CHECK(static_cast<double>(problem.tardy_weight(found)) == cooling.result().promise);
    CHECK(problem.tardy_weight(found) < problem.total_weight());
}

TEST_CASE("a cooling does not place a displaced job that a later round has placed") {
    const Problem problem = {{2, 2, 2}, {9, 9, 9}, {1, 1, 1}, 2};
    const std::vector<double> costs(3);
    const Neighbourhood neighbourhood(problem, costs, kernels_of(Simd::automatic));
    const StopRule never;
    for (std::uint64_t seed = 0; seed < 50; ++seed) {
        Cooling cooling(problem, neighbourhood, costs, {{{{0}, {}}, {2}}, 2, 0.003, 100'000});
        for (std::uint64_t generation = 0; generation < 4 && !cooling.finished(); ++generation) {
            cooling.begin(3, Random(seed, Stream::search, {generation}), never);
            cooling.work(0, 0, never);
            REQUIRE_FALSE(problem.has_job_twice(cooling.end(3, 0).value_or(Sequences())));
        }
    }
}

#include "helpers/instances.hpp"
#include "methods/hybrid/genetic/variation.hpp"
#include "methods/hybrid/local_search/annealing_run.hpp"
#include "methods/hybrid/local_search/construction.hpp"
#include "methods/hybrid/local_search/due_date_order.hpp"
#include "methods/hybrid/local_search/solution.hpp"
#include "methods/hybrid/local_search/time_window_order.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/presolve/presolve.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

Problem drawn(Family family, std::int64_t jobs, std::int64_t machines, std::uint64_t seed) {
    const Problem whole =
        problem_of({generate_jobs(jobs, machines, seed, {family, 0.4, 0.6, 5, 30, 150}), machines});
    return Presolved(whole).problem();
}

/// By a plain scan: the sum of lateness, or with release dates the time warp.
Time warp_of(const Problem& problem, const std::vector<JobId>& jobs) {
    Time clock = 0;
    Time warp = 0;
    for (const JobId job : jobs) {
        clock = std::max(clock, problem.release_of(job)) + problem.processing[job];
        warp += std::max<Time>(clock - problem.due[job], 0);
        if (problem.has_releases()) clock = std::min(clock, problem.due[job]);
    }
    return warp;
}

template <class Machine>
void require_true_rises(const Problem& problem, Random& random) {
    const Neighbourhood neighbourhood(problem, std::vector<double>(problem.size()),
                                      kernels_of(Simd::automatic));
    Solution<Machine> solution(neighbourhood, construct(problem, StopRule()));
    const auto scan = [&](MachineId machine) { return warp_of(problem, solution[machine].jobs()); };
    for (int move = 0; move < 300; ++move) {
        const auto [one, other] = random.two_below(problem.size());
        const MachineId first = solution.machine_of(one);
        const MachineId second = solution.machine_of(other);
        if (first != kNoMachine && second != kNoMachine && first != second) {
            const auto [place, other_place] =
                solution[first].cuts(one, solution[second], other, move % 2 == 0);
            const Time predicted = solution[first].warp_with_tail(place, solution[second], other_place);
            solution.exchange_tails(first, place, second, other_place);
            if (Machine::kReorders) REQUIRE(scan(first) == predicted);
            continue;
        }
        const MachineId machine = first == kNoMachine ? random.below(solution.size()) : first;
        Edit edit = first == kNoMachine ? Edit{.in = one} : Edit{one, second == kNoMachine ? other : kNoJob};
        if (Machine::kReorders && first == second && first != kNoMachine && move % 2 == 0) edit = {one, one};
        const EvaluatedEdit evaluated = solution[machine].evaluate(edit);
        if (evaluated.rise > problem.due.back() * 100 || solution[machine].jobs().size() > 12) continue;
        const Time before = scan(machine);
        solution.apply(machine, evaluated);
        REQUIRE(scan(machine) == before + evaluated.rise);
    }
}

}  // namespace

TEST_CASE("a move's rise in time warp is what a scan of the machine finds") {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Random random(seed, Stream::search);
        require_true_rises<DueDateOrder>(drawn(Family::tardiness, 24, 3, seed), random);
        require_true_rises<TimeWindowOrder>(drawn(Family::release, 24, 3, seed), random);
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
            return anneal(neighbourhood, start, {.subset_exchanges = seed % 4 < 2 ? 0 : 0.5},
                          {problem.total_weight(), 0, 2000}, random, StopRule());
        };
        const Annealed parent = search({Sequences(problem.machines)});
        const Sequences found = parent.success.value_or(Sequences());
        REQUIRE(problem.tardy_weight(found) < problem.total_weight());
        REQUIRE(problem.without_late_jobs(found) == found);
        const Sequences donor = search({Sequences(problem.machines)}).infeasible;
        Start start = problem.has_releases() ? graft_span(problem, parent.infeasible, donor, random)
                                             : graft_machines(problem, parent.infeasible, donor, random);
        give_up_jobs(start.sequences, random);
        const Annealed child = search(start);

        Time warp = 0;
        Weight tardy_weight = problem.total_weight();
        std::vector<int> appearances(problem.size());
        for (const auto& jobs : child.infeasible) {
            REQUIRE((problem.has_releases() || std::is_sorted(jobs.begin(), jobs.end())));
            warp += warp_of(problem, jobs);
            for (const JobId job : jobs) {
                REQUIRE(++appearances[job] == 1);
                tardy_weight -= problem.weight[job];
            }
        }
        CHECK(child.warp == warp);
        CHECK(child.tardy_weight == tardy_weight);
    }
}

TEST_CASE("the screen foresees a trade's rise where all jobs share a due date, on every back end") {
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
            const Time rise = solution[kJob % 4].evaluate({kJob, partner}).rise +
                              solution[partner % 4].evaluate({partner, kJob}).rise;
            CHECK(passes(partner, static_cast<float>(rise)));
            CHECK_FALSE(passes(partner, static_cast<float>(rise) - 0.5F));
        }
    }
}

TEST_CASE("an annealing run in groups ends with a schedule of the weight that it claims") {
    const Problem problem = drawn(GENERATE(Family::tardiness, Family::release), 1200, 70, 3);
    REQUIRE(AnnealingRun::groups(problem) == 2);
    const std::vector<double> costs(problem.size(), 1);
    const Neighbourhood neighbourhood(problem, costs, kernels_of(Simd::automatic));
    const StopRule never;
    const Weight target = problem.tardy_weight(construct(problem, never));
    AnnealingRun run(problem, neighbourhood, costs, {Sequences(problem.machines), target, 0.003, 200'000});
    std::optional<Sequences> schedule;
    for (std::uint64_t generation = 0; !schedule && !run.finished(); ++generation) {
        run.anneal_for(20'000, Random(generation, Stream::search), never, {});
        schedule = run.take_stock(problem.total_weight(), 0);
    }
    const Sequences found = schedule.value_or(Sequences());
    CHECK(problem.without_late_jobs(found) == found);
    CHECK(static_cast<double>(problem.tardy_weight(found)) == run.score());
    CHECK(problem.tardy_weight(found) < problem.total_weight());
}

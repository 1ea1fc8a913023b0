#include "methods/hybrid/local_search/annealer.hpp"

#include <cassert>
#include <cstdlib>

#include "methods/hybrid/local_search/due_date_order.hpp"
#include "methods/hybrid/local_search/intake.hpp"
#include "methods/hybrid/local_search/moves.hpp"
#include "methods/hybrid/local_search/reassignment.hpp"
#include "methods/hybrid/local_search/solution.hpp"
#include "methods/hybrid/local_search/subset_exchange.hpp"
#include "methods/hybrid/local_search/time_window_order.hpp"
#include "methods/hybrid/tuning.hpp"
#include "model/exact.hpp"

namespace dfga {
namespace {

using namespace tuning::moves;

struct Burst {
    Move move;
    const NeighbourList* shapes;
    bool focused;
    bool screens_exchanges;
};

template <class Machine>
class Annealer {
public:
    Annealer(const Neighbourhood& neighbourhood, const Sequences& start,
             const AnnealingParameters& parameters, Random& random)
        : neighbourhood_(neighbourhood),
          problem_(neighbourhood.problem),
          solution_(neighbourhood, start),
          parameters_(parameters),
          random_(random),
          subsets_(neighbourhood, solution_, random),
          chains_(neighbourhood, solution_, random),
          round_bits_(std::max(bits(problem_.machines) + (Machine::kReorders ? 3 : 1), 5)),
          temperature_(parameters.temperature * neighbourhood.job_ticks) {}

    Annealed run(const std::vector<JobId>& displaced, const Goal& goal, const StopRule& stop) {
        Annealed result;
        longest_step_ = static_cast<double>(neighbourhood_.mean_weight) * static_cast<double>(goal.moves) /
                        kMovesPerJobGained;
        aim(goal.to_beat, goal.bound);
        Intake intake(neighbourhood_, solution_, random_);
        intake.place(displaced, target_, stop);
        for (std::size_t move = 0, turns = 0; move < goal.moves && target_ >= goal.bound; ++move) {
            if (++turns % kMovesPerLook == 0 && stop.reached()) break;
            if (solution_.tardy_weight() > target_) {
                if (turns % kJobsPerLook == 0 && stop.reached()) break;
                intake.take_on_more(target_);
            } else if (!solution_.late_machines().empty()) {
                if (result.moves_tried++ % kMovesInABurst == 0) begin_burst();
                if (burst_.move == Move::exchange_subsets) {
                    move += try_subsets();
                } else if (burst_.move == Move::reassign) {
                    const JobId job = pick_job();
                    move += chains_.try_from(job, target_ - solution_.tardy_weight(), allowed_rise_);
                } else {
                    try_move();
                }
            } else {
                result.success = solution_.sequences();
                aim(solution_.tardy_weight(), goal.bound);
                move += problem_.job_count() / 64;  // What the copy costs.
                if (stop.reached()) break;
            }
        }
        result.infeasible = solution_.sequences();
        result.tardy_weight = solution_.tardy_weight();
        result.warp = solution_.warp();
        return result;
    }

private:
    void aim(Weight to_beat, Weight bound) {
        target_ = to_beat - 1 -
                  static_cast<Weight>(
                      std::min(parameters_.step * static_cast<double>(to_beat - bound), longest_step_));
    }

    void begin_burst() {
        const std::uint32_t draw = random_.below(100);
        burst_ = {.move = (Machine::kReorders ? kTimeWindowMoves : kDueDateMoves)[draw],
                  .shapes = &neighbourhood_.by_shape.at(draw % 2),
                  .focused = random_.chance(parameters_.focus),
                  .screens_exchanges = !random_.chance(kUnscreenedShare)};
        if (neighbourhood_.reassigns && random_.chance(tuning::modes::kShareOfChains))
            burst_.move = Move::reassign;
        if (random_.chance(parameters_.subset_exchanges)) burst_.move = Move::exchange_subsets;
    }

    /// Also draws the rise that its move may have.
    JobId pick_job() {
        JobId job = burst_.focused ? job_near_a_late_one() : random_.below(jobs_);
        if (!burst_.focused && neighbourhood_.choices)
            job = solution_.current(neighbourhood_.choices->cheapest(job));
        allowed_rise_ = burst_.focused ? temperature_ * random_.rough_exponential() : 0;
        return job;
    }

    void try_move() {
        const JobId job = pick_job();
        const std::vector<JobId>& marginal = neighbourhood_.marginal;
        switch (burst_.move) {
            case Move::exchange_like_shape:
                return try_exchange(job, partner(*burst_.shapes, job, kShapeBits, Trade::jobs));
            case Move::exchange_like_due_date:
                return try_exchange(job, partner(neighbourhood_.by_due_date, job, round_bits_, Trade::jobs));
            case Move::exchange_marginal:
                return try_exchange(job, marginal[random_.below(marginal.size())]);
            case Move::exchange_two_marginal: {
                const std::size_t place = random_.below(marginal.size());
                const std::size_t other = step_from(place, bits(marginal.size()), random_);
                return try_exchange(marginal[place], marginal[other < marginal.size() ? other : place]);
            }
            case Move::tails_from:
                return try_tails(
                    job, partner(neighbourhood_.by_latest_start, job, round_bits_, Trade::tails_from), false);
            case Move::tails_after:
                return try_tails(
                    job, partner(neighbourhood_.by_due_date, job, round_bits_, Trade::tails_after), true);
            case Move::relocate:
                return try_relocate(job, neighbour(neighbourhood_.by_due_date, job, round_bits_, random_));
            case Move::exchange_subsets:
            case Move::reassign:
                return;
            case Move::reorder:
                if (const MachineId machine = solution_.machine_of(job); machine != kNoMachine)
                    try_edit(machine, {job, job}, 0);
        }
    }

    /// A machine and a place on it, the likelier the later its job is.
    std::pair<MachineId, std::uint32_t> some_late_job() {
        const auto late = solution_.late_machines();
        const MachineId number = late[random_.below(late.size())];
        const Machine& machine = solution_[number];
        const auto tick = static_cast<Time>(random_.unit() * static_cast<double>(machine.warp()));
        return {number, static_cast<std::uint32_t>(machine.late_place(std::min(tick, machine.warp() - 1)))};
    }

    std::size_t try_subsets() {
        const auto [machine, place] = some_late_job();
        const double allowed_rise = temperature_ * random_.rough_exponential();
        if (solution_.size() > 1 && !random_.chance(kSubsetsWithTardyJobs))
            return subsets_.with_machine(machine, place, allowed_rise);
        return subsets_.with_tardy_jobs(machine, place, target_ - solution_.tardy_weight(), allowed_rise);
    }

    JobId job_near_a_late_one() {
        const auto [number, place] = some_late_job();
        const Machine& machine = solution_[number];
        const int reach = Machine::kReorders ? std::min(bits(place) + 1, kMostRunBits) : bits(place) + 1;
        return machine
            .jobs()[place - static_cast<std::uint32_t>(distance_from(random_.next(), reach)) % (place + 1)];
    }

    MachineId any_machine() { return random_.below(solution_.size()); }

    /// Nearly all moves fail, so of a run of neighbours this takes one that looks as if it will not. The
    /// screen knows nothing of tardy jobs or changes of order, so some partners go unscreened.
    JobId partner(const NeighbourList& list, JobId job, int bits, Trade trade) {
        if (!neighbourhood_.screens || solution_.machine_of(job) == kNoMachine ||
            (trade == Trade::jobs && !burst_.screens_exchanges))
            return neighbour(list, job, bits, random_);
        const auto first =
            static_cast<std::ptrdiff_t>(step_from(list.place[job], bits, random_) - kScreenLanes / 2);
        const JobId* const partners =
            list.jobs.data() + std::clamp<std::ptrdiff_t>(
                                   first, 0, static_cast<std::ptrdiff_t>(list.jobs.size() - kScreenLanes));
        const auto passed = static_cast<std::uint16_t>(neighbourhood_.kernels.screen(
            {solution_.slots(), partners, job, static_cast<float>(allowed_rise_), trade}));
        if (passed == 0) return job;
        const auto turn = static_cast<int>(random_.below(kScreenLanes));
        return partners[(std::countr_zero(std::rotr(passed, turn)) + turn) % kScreenLanes];
    }

    /// What it loses to change a job's mode.
    [[nodiscard]] double change(JobId from, JobId to) const {
        return from == to ? 0 : neighbourhood_.loss[to] - neighbourhood_.loss[from];
    }

    [[nodiscard]] bool accept(double rise) const { return rise <= allowed_rise_; }

    void try_edit(MachineId machine, const Edit& edit, double loss) {
        const EvaluatedEdit evaluated = solution_[machine].evaluate(edit);
        if (accept(static_cast<double>(evaluated.rise) + loss)) solution_.apply(machine, evaluated);
    }

    void try_edits(MachineId one, const Edit& edit, MachineId other, const Edit& other_edit, double loss) {
        const EvaluatedEdit first = solution_[one].evaluate(edit);
        const EvaluatedEdit second = solution_[other].evaluate(other_edit);
        if (!accept(static_cast<double>(first.rise + second.rise) + loss)) return;
        solution_.apply(one, first);
        solution_.apply(other, second);
    }

    void try_exchange(JobId one, JobId other) {
        const MachineId first = solution_.machine_of(one);
        const MachineId second = solution_.machine_of(other);
        if (first == second) return;
        one = solution_.current(one);
        other = solution_.current(other);
        if (first == kNoMachine) return try_replace(other, one);
        if (second == kNoMachine) return try_replace(one, other);
        const JobId to_first = solution_.on(first, other);
        const JobId to_second = solution_.on(second, one);
        if (to_first != kNoJob && to_second != kNoJob)
            try_edits(first, {one, to_first}, second, {other, to_second},
                      change(one, to_second) + change(other, to_first));
    }

    // Prices join in here: of two sets that meet the target, the more profitable is the likelier to fit.
    void try_replace(JobId placed, JobId tardy) {
        const MachineId from = solution_.machine_of(placed);
        const Weight spare = target_ - solution_.tardy_weight();
        const std::uint32_t draw = random_.below(100);
        if (draw < kPercentGivingUp && problem_.weight[placed] <= spare)
            return try_edit(from, {.out = placed}, -neighbourhood_.loss[placed]);
        if (problem_.weight[placed] - problem_.weight[tardy] > spare) return;
        const MachineId to = draw < 100 - kPercentElsewhere ? from : any_machine();
        if ((tardy = solution_.on(to, tardy)) == kNoJob) return;
        const double loss = neighbourhood_.loss[tardy] - neighbourhood_.loss[placed];
        if (to == from) return try_edit(from, {placed, tardy}, loss);
        try_edits(from, {.out = placed}, to, {.in = tardy}, loss);
    }

    void try_relocate(JobId job, JobId near) {
        const MachineId from = solution_.machine_of(job);
        // An empty machine holds no job to be near.
        const MachineId to = solution_.machine_of(near) != kNoMachine && near != job
                                 ? solution_.machine_of(near)
                                 : any_machine();
        const JobId in = solution_.on(to, job);
        if (in == kNoJob) return;
        if (from == kNoMachine) return try_edit(to, {.in = in}, change(job, in));
        if (from != to) try_edits(from, {.out = job}, to, {.in = in}, change(job, in));
    }

    void try_tails(JobId job, JobId other_job, bool after) {
        const MachineId one = solution_.machine_of(job);
        const MachineId other = solution_.machine_of(other_job);
        if (one == other || one == kNoMachine || other == kNoMachine || !solution_.alike(one, other)) return;
        const Machine& first = solution_[one];
        const Machine& second = solution_[other];
        const auto [place, other_place] = first.cuts(job, second, solution_.current(other_job), after);
        if constexpr (!Machine::kReorders) {
            if (std::abs(first.start(place) - second.start(other_place)) > neighbourhood_.reach) return;
        }
        const Time warp = first.warp_with_tail(place, second, other_place) +
                          second.warp_with_tail(other_place, first, place);
        if (accept(static_cast<double>(warp - first.warp() - second.warp()))) {
            solution_.exchange_tails(one, place, other, other_place);
            assert(first.warp() + second.warp() == warp);
        }
    }

    const Neighbourhood& neighbourhood_;
    const Problem& problem_;
    std::size_t jobs_ = problem_.job_count();
    Solution<Machine> solution_;
    AnnealingParameters parameters_;
    Random& random_;
    SubsetExchange<Machine> subsets_;
    Reassignment<Machine> chains_;
    /// Moves give up no more weight than this.
    Weight target_ = 0;
    double longest_step_ = 0;
    /// Jobs of about one machine round: how far off in due-date order a partner may be.
    int round_bits_;
    /// In ticks.
    double temperature_;
    double allowed_rise_ = 0;
    Burst burst_{};
};

/// Calls `body` with the type of machine that the problem needs.
template <class Body>
Annealed with_order(const Problem& problem, Body body) {
    return problem.has_releases() ? body(std::type_identity<TimeWindowOrder>())
                                  : body(std::type_identity<DueDateOrder>());
}

}  // namespace

Annealed take_on(const Neighbourhood& neighbourhood, const Sequences& start, Weight target, Random& random,
                 const StopRule& stop) {
    return with_order(neighbourhood.problem, [&]<class Machine>(std::type_identity<Machine>) {
        Solution<Machine> solution(neighbourhood, start);
        Intake intake(neighbourhood, solution, random);
        while (solution.tardy_weight() > target && !stop.reached()) intake.take_on_more(target);
        return Annealed{std::nullopt, solution.sequences(), solution.tardy_weight(), solution.warp()};
    });
}

Annealed anneal(const Neighbourhood& neighbourhood, const Start& start, const AnnealingParameters& parameters,
                const Goal& goal, Random& random, const StopRule& stop) {
    return with_order(neighbourhood.problem, [&]<class Machine>(std::type_identity<Machine>) {
        return Annealer<Machine>(neighbourhood, start.sequences, parameters, random)
            .run(start.displaced, goal, stop);
    });
}

}  // namespace dfga

#include "local_search/annealer.hpp"

#include <bit>
#include <cstdlib>

#include "local_search/due_date_order.hpp"
#include "local_search/moves.hpp"
#include "local_search/solution.hpp"
#include "local_search/time_window_order.hpp"
#include "model/exact.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMovesPerLook = 256;
/// Taking a job on costs as much as many moves.
constexpr std::size_t kJobsPerLook = 8;
constexpr int kShapeBits = 4;
/// Waiting cuts a machine into short runs, so the cause of a late job is near it.
constexpr int kMostRunBits = 4;
/// At best. A step that needs more moves than there are would never end in a success.
constexpr double kMovesPerJobGained = 400'000;
/// Of the replacements: how many only give the job up, if there is weight to spare, and how many put the
/// tardy job on another machine.
constexpr std::uint32_t kPercentGivingUp = 30;
constexpr std::uint32_t kPercentElsewhere = 30;
constexpr double kChanceOfTradingUp = 0.8;
constexpr double kUnscreenedShare = 0.25;

/// -ln(u) to within 0.06, from the bits of u: the C library's logarithm differs from CPU to CPU.
double rough_exponential(Random& random) {
    const auto word = std::bit_cast<std::int64_t>(1 - random.unit());
    return 0.693 * (1023 - static_cast<double>(word) * 0x1p-52);
}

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
          round_bits_(std::max(bits(problem_.machines) + (Machine::kReorders ? 3 : 1), 5)) {}

    Annealed run(const std::vector<JobId>& displaced, const Goal& goal, const StopRule& stop) {
        Annealed result;
        longest_step_ = static_cast<double>(neighbourhood_.mean_weight) * static_cast<double>(goal.moves) /
                        kMovesPerJobGained;
        aim(goal.to_beat, goal.bound);
        place(displaced, stop);
        for (std::size_t move = 0; move < goal.moves && target_ >= goal.bound; ++move) {
            if (move % kMovesPerLook == 0 && stop.reached()) break;
            if (solution_.given_up() > target_) {
                if (move % kJobsPerLook == 0 && stop.reached()) break;
                take_on_more();
            } else if (!solution_.late_machines().empty()) {
                try_move();
                ++result.moves_tried;
            } else {
                result.success = solution_.sequences();
                aim(solution_.given_up(), goal.bound);
                move += problem_.size() / 64;  // What the copy costs.
                if (stop.reached()) break;
            }
        }
        result.attempt = solution_.sequences();
        result.given_up = solution_.given_up();
        result.overrun = solution_.overrun();
        return result;
    }

    Annealed take_on(const std::vector<JobId>& displaced, Weight target, const StopRule& stop) {
        target_ = target;
        place(displaced, stop);
        while (solution_.given_up() > target_ && !stop.reached()) take_on_more();
        return {std::nullopt, solution_.sequences(), solution_.given_up(), solution_.overrun()};
    }

private:
    void place(const std::vector<JobId>& displaced, const StopRule& stop) {
        for (const JobId job : displaced) {
            if (solution_.given_up() <= target_ || stop.reached()) return;
            solution_.insert_cheapest(job, any_machine());
        }
    }

    void aim(Weight to_beat, Weight bound) {
        target_ = to_beat - 1 -
                  static_cast<Weight>(
                      std::min(parameters_.step * static_cast<double>(to_beat - bound), longest_step_));
    }

    /// Where weights follow lengths, one more job may never fit although a heavier one would.
    bool trade_up() {
        constexpr int kTries = 200;
        const Weight lacking = solution_.given_up() - target_;
        const std::vector<JobId>& marginal = neighbourhood_.marginal;
        std::optional<std::pair<MachineId, PricedEdit>> best;
        double least = 0;
        for (int tried = 0; tried < kTries; ++tried) {
            JobId placed = marginal[random_.below(marginal.size())];
            JobId tardy = tried % 2 == 0 ? marginal[random_.below(marginal.size())]
                                         : neighbour(neighbourhood_.by_shape.front(), placed, kShapeBits + 2);
            if (solution_.machine_of(placed) == kNoMachine) std::swap(placed, tardy);
            const MachineId machine = solution_.machine_of(placed);
            if (machine == kNoMachine || solution_.machine_of(tardy) != kNoMachine ||
                problem_.weight[tardy] - problem_.weight[placed] < lacking)
                continue;
            const PricedEdit priced = solution_[machine].price({placed, tardy});
            const double cost =
                static_cast<double>(priced.rise) + neighbourhood_.loss[tardy] - neighbourhood_.loss[placed];
            if (best && cost >= least) continue;
            best = {machine, priced};
            least = cost;
        }
        if (best) solution_.apply(best->first, best->second);
        return best.has_value();
    }

    void take_on_more() {
        if (solution_.given_up() - target_ < neighbourhood_.mean_weight &&
            random_.chance(kChanceOfTradingUp) && trade_up())
            return;
        JobId chosen = kNoJob;
        for (const JobId job : neighbourhood_.by_profit) {
            if (solution_.machine_of(job) != kNoMachine) continue;
            chosen = job;
            if (random_.chance(0.5)) break;
        }
        solution_.insert_cheapest(chosen, any_machine());
    }

    void try_move() {
        const JobId job = pick_job();
        const std::uint32_t draw = random_.below(100);
        const std::vector<JobId>& marginal = neighbourhood_.marginal;
        allowed_rise_ = temperature_ > 0 ? temperature_ * rough_exponential(random_) : 0;
        switch ((Machine::kReorders ? kTimeWindowMoves : kDueDateMoves)[draw]) {
            case Move::exchange_like_shape:
                return try_exchange(
                    job, partner(neighbourhood_.by_shape.at(draw % 2), job, kShapeBits, Trade::jobs));
            case Move::exchange_like_due_date:
                return try_exchange(job, partner(neighbourhood_.by_due_date, job, round_bits_, Trade::jobs));
            case Move::exchange_marginal:
                return try_exchange(job, marginal[random_.below(marginal.size())]);
            case Move::exchange_two_marginal: {
                const std::size_t place = random_.below(marginal.size());
                const std::size_t other = step_from(place, bits(marginal.size()));
                return try_exchange(marginal[place], marginal[other < marginal.size() ? other : place]);
            }
            case Move::tails_from:
                return try_tails(
                    job, partner(neighbourhood_.by_latest_start, job, round_bits_, Trade::tails_from), false);
            case Move::tails_after:
                return try_tails(
                    job, partner(neighbourhood_.by_due_date, job, round_bits_, Trade::tails_after), true);
            case Move::relocate:
                return try_relocate(job, neighbour(neighbourhood_.by_due_date, job, round_bits_));
            case Move::reorder:
                if (const MachineId machine = solution_.machine_of(job); machine != kNoMachine)
                    try_edit(machine, {job, job}, 0);
        }
    }

    JobId pick_job() {
        temperature_ = 0;
        if (!random_.chance(parameters_.focus)) return random_.below(problem_.size());
        temperature_ = parameters_.temperature * neighbourhood_.job_ticks;
        const auto late = solution_.late_machines();
        const Machine& machine = solution_[late[random_.below(late.size())]];
        const auto tick = static_cast<Time>(random_.unit() * static_cast<double>(machine.overrun()));
        const auto place =
            static_cast<std::uint32_t>(machine.late_place(std::min(tick, machine.overrun() - 1)));
        const int reach = Machine::kReorders ? std::min(bits(place) + 1, kMostRunBits) : bits(place) + 1;
        return machine.jobs()[place - static_cast<std::uint32_t>(distance(reach)) % (place + 1)];
    }

    MachineId any_machine() { return random_.below(solution_.size()); }

    /// From 0 to 2^bits - 1, each power of two about as likely as the next.
    std::size_t distance(int bits) {
        const std::uint64_t word = random_.next();
        return (word >> 32U) & ((2U << (((word & 0xFFFFU) * static_cast<unsigned>(bits)) >> 16U)) - 1);
    }

    /// A place nearby. It may lie off either end, and is then too large.
    std::size_t step_from(std::size_t place, int bits) {
        const std::size_t length = 1 + distance(bits);
        return random_.below(2) == 0 ? place + length : place - length;
    }

    JobId neighbour(const NeighbourList& list, JobId job, int bits) {
        const std::size_t place = step_from(list.place[job], bits);
        return place < list.jobs.size() ? list.jobs[place] : job;
    }

    /// Nearly all moves fail, so of a run of neighbours this takes one that looks as if it will not. The
    /// screen knows nothing of tardy jobs or changes of order, so some partners go unscreened.
    JobId partner(const NeighbourList& list, JobId job, int bits, Trade trade) {
        if (!neighbourhood_.screens || solution_.machine_of(job) == kNoMachine ||
            (trade == Trade::jobs && random_.chance(kUnscreenedShare)))
            return neighbour(list, job, bits);
        const auto first = static_cast<std::ptrdiff_t>(step_from(list.place[job], bits) - kScreenLanes / 2);
        const JobId* const partners =
            list.jobs.data() + std::clamp<std::ptrdiff_t>(
                                   first, 0, static_cast<std::ptrdiff_t>(list.jobs.size() - kScreenLanes));
        alignas(64) std::array<float, kScreenLanes> rises;
        neighbourhood_.kernels.screen({solution_.slots(), job, partners, trade, rises.data()});
        const auto limit = static_cast<float>(allowed_rise_);
        std::uint16_t hopeful = 0;
        for (std::size_t lane = 0; lane < kScreenLanes; ++lane)
            hopeful |= (rises[lane] <= limit ? 1U : 0U) << lane;
        if (hopeful == 0) return job;
        const auto turn = static_cast<int>(random_.below(kScreenLanes));
        return partners[(std::countr_zero(std::rotr(hopeful, turn)) + turn) % kScreenLanes];
    }

    [[nodiscard]] bool accept(double rise) const { return rise <= allowed_rise_; }

    void try_edit(MachineId machine, const Edit& edit, double loss) {
        const PricedEdit priced = solution_[machine].price(edit);
        if (accept(static_cast<double>(priced.rise) + loss)) solution_.apply(machine, priced);
    }

    void try_edits(MachineId one, const Edit& edit, MachineId other, const Edit& other_edit, double loss) {
        const PricedEdit first = solution_[one].price(edit);
        const PricedEdit second = solution_[other].price(other_edit);
        if (!accept(static_cast<double>(first.rise + second.rise) + loss)) return;
        solution_.apply(one, first);
        solution_.apply(other, second);
    }

    void try_exchange(JobId one, JobId other) {
        const MachineId first = solution_.machine_of(one);
        const MachineId second = solution_.machine_of(other);
        if (first == second) return;
        if (first == kNoMachine) return try_replace(other, one);
        if (second == kNoMachine) return try_replace(one, other);
        try_edits(first, {one, other}, second, {other, one}, 0);
    }

    // Prices join in here: of two sets that meet the target, the more profitable is the likelier to fit.
    void try_replace(JobId placed, JobId tardy) {
        const MachineId from = solution_.machine_of(placed);
        const Weight spare = target_ - solution_.given_up();
        const std::uint32_t draw = random_.below(100);
        if (draw < kPercentGivingUp && problem_.weight[placed] <= spare)
            return try_edit(from, {.out = placed}, -neighbourhood_.loss[placed]);
        if (problem_.weight[placed] - problem_.weight[tardy] > spare) return;
        const double loss = neighbourhood_.loss[tardy] - neighbourhood_.loss[placed];
        const MachineId to = draw < 100 - kPercentElsewhere ? from : any_machine();
        if (to == from) return try_edit(from, {placed, tardy}, loss);
        try_edits(from, {.out = placed}, to, {.in = tardy}, loss);
    }

    void try_relocate(JobId job, JobId near) {
        const MachineId from = solution_.machine_of(job);
        // An empty machine holds no job to be near.
        const MachineId to = solution_.machine_of(near) != kNoMachine && near != job
                                 ? solution_.machine_of(near)
                                 : any_machine();
        if (from == kNoMachine) return try_edit(to, {.in = job}, 0);
        if (from != to) try_edits(from, {.out = job}, to, {.in = job}, 0);
    }

    void try_tails(JobId job, JobId other_job, bool after) {
        const MachineId one = solution_.machine_of(job);
        const MachineId other = solution_.machine_of(other_job);
        if (one == other || one == kNoMachine || other == kNoMachine) return;
        const Machine& first = solution_[one];
        const Machine& second = solution_[other];
        const auto [place, other_place] = first.cuts(job, second, other_job, after);
        if constexpr (!Machine::kReorders) {
            if (std::abs(first.start(place) - second.start(other_place)) > neighbourhood_.reach) return;
        }
        const Time overrun = first.overrun_with_tail(place, second, other_place) +
                             second.overrun_with_tail(other_place, first, place);
        if (accept(static_cast<double>(overrun - first.overrun() - second.overrun())))
            solution_.exchange_tails(one, place, other, other_place);
    }

    const Neighbourhood& neighbourhood_;
    const Problem& problem_;
    Solution<Machine> solution_;
    AnnealingParameters parameters_;
    Random& random_;
    /// Moves give up no more weight than this.
    Weight target_ = 0;
    double longest_step_ = 0;
    /// Jobs of about one machine round: how far off in due-date order a partner may be.
    int round_bits_;
    /// In ticks, for the move in hand.
    double temperature_ = 0;
    double allowed_rise_ = 0;
};

}  // namespace

Annealed take_on(const Neighbourhood& neighbourhood, const Start& start, Weight target, Random& random,
                 const StopRule& stop) {
    if (neighbourhood.problem.has_releases())
        return Annealer<TimeWindowOrder>(neighbourhood, start.sequences, {}, random)
            .take_on(start.displaced, target, stop);
    return Annealer<DueDateOrder>(neighbourhood, start.sequences, {}, random)
        .take_on(start.displaced, target, stop);
}

Annealed anneal(const Neighbourhood& neighbourhood, const Start& start, const AnnealingParameters& parameters,
                const Goal& goal, Random& random, const StopRule& stop) {
    if (neighbourhood.problem.has_releases())
        return Annealer<TimeWindowOrder>(neighbourhood, start.sequences, parameters, random)
            .run(start.displaced, goal, stop);
    return Annealer<DueDateOrder>(neighbourhood, start.sequences, parameters, random)
        .run(start.displaced, goal, stop);
}

}  // namespace dfga

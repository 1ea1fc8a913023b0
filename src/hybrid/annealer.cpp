#include "hybrid/annealer.hpp"

#include <bit>
#include <cstdlib>

namespace dfga {
namespace {

constexpr std::size_t kMovesPerLook = 256;
constexpr int kShapeBits = 4;
/// At best. A step that needs more moves than there are would never end in a success.
constexpr double kMovesPerJobGained = 400'000;

int bits(std::size_t count) {
    return static_cast<int>(std::bit_width(count));
}

/// -ln(u) to within 0.06, from the bits of u: the C library's logarithm differs from CPU to CPU.
double rough_exponential(Random& random) {
    const auto word = std::bit_cast<std::int64_t>(1 - random.unit());
    return 0.693 * (1023 - static_cast<double>(word) * 0x1p-52);
}

}  // namespace

Annealer::Annealer(const Landscape& landscape, Shop& shop, const Temperament& temperament, Random& random)
    : landscape_(landscape),
      problem_(landscape.problem),
      shop_(shop),
      temperament_(temperament),
      random_(random),
      round_bits_(std::max(bits(problem_.machines) + 1, 5)) {}

std::optional<Sequences> Annealer::run(Goal goal, std::size_t moves, const StopRule& stop) {
    std::optional<Sequences> success;
    longest_step_ = static_cast<double>(problem_.total_weight()) / static_cast<double>(problem_.size()) *
                    static_cast<double>(moves) / kMovesPerJobGained;
    aim(goal.to_beat, goal.bound);
    for (std::size_t move = 0; move < moves && target_ >= goal.bound; ++move) {
        if (move % kMovesPerLook == 0 && stop.reached()) break;
        if (shop_.given_up() > target_) {
            take_on_more();
        } else if (!shop_.late_machines().empty()) {
            try_move();
            ++moves_tried_;
        } else {
            success = shop_.sequences();
            aim(shop_.given_up(), goal.bound);
            move += problem_.size() / 64;  // What the copy costs.
            if (stop.reached()) break;
        }
    }
    return success;
}

void Annealer::aim(Weight to_beat, Weight bound) {
    target_ = to_beat - 1 -
              static_cast<Weight>(
                  std::min(temperament_.ambition * static_cast<double>(to_beat - bound), longest_step_));
}

void Annealer::take_on_more() {
    JobId chosen = kNoJob;
    for (const JobId job : landscape_.by_profit) {
        if (shop_.machine_of(job) != kNoMachine) continue;
        chosen = job;
        if (random_.chance(0.5)) break;
    }
    shop_.insert_cheapest(chosen, random_.below(shop_.size()));
}

void Annealer::try_move() {
    const JobId job = pick_job();
    const std::uint32_t kind = random_.below(100);
    const auto by_due_date = [&] {
        const std::size_t other = step_from(job, round_bits_);
        return other < problem_.size() ? static_cast<JobId>(other) : job;
    };
    const std::vector<JobId>& marginal = landscape_.marginal;
    if (kind < 28) {
        try_exchange(job, neighbour(landscape_.by_shape.at(kind % 2), job, kShapeBits));
    } else if (kind < 50) {
        try_tails_from(job, neighbour(landscape_.by_latest_start, job, round_bits_));
    } else if (kind < 72) {
        try_tails_after(job, by_due_date());
    } else if (kind < 82) {
        try_exchange(job, by_due_date());
    } else if (kind < 85) {
        try_relocate(job, by_due_date());
    } else if (const std::size_t place = random_.below(marginal.size()); kind < 92) {
        try_exchange(job, marginal[place]);
    } else if (const std::size_t other = step_from(place, bits(marginal.size())); other < marginal.size()) {
        try_exchange(marginal[place], marginal[other]);
    }
}

JobId Annealer::pick_job() {
    temperature_ = 0;
    if (!random_.chance(temperament_.focus)) return random_.below(problem_.size());
    temperature_ = temperament_.temperature * landscape_.job_ticks;
    const auto late = shop_.late_machines();
    const Timeline& machine = shop_[late[random_.below(late.size())]];
    const auto tick = static_cast<Time>(random_.unit() * static_cast<double>(machine.overrun()));
    const auto place = static_cast<std::uint32_t>(machine.late_place(std::min(tick, machine.overrun() - 1)));
    return machine.jobs()[place - static_cast<std::uint32_t>(distance(bits(place) + 1)) % (place + 1)];
}

std::size_t Annealer::distance(int bits) {
    const std::uint64_t word = random_.next();
    return (word >> 32U) & ((2U << (((word & 0xFFFFU) * static_cast<unsigned>(bits)) >> 16U)) - 1);
}

std::size_t Annealer::step_from(std::size_t place, int bits) {
    const std::size_t length = 1 + distance(bits);
    return random_.below(2) == 0 ? place + length : place - length;
}

JobId Annealer::neighbour(const Lineup& lineup, JobId job, int bits) {
    const std::size_t place = step_from(lineup.place[job], bits);
    return place < lineup.jobs.size() ? lineup.jobs[place] : job;
}

bool Annealer::accept(double rise) {
    return rise <= 0 || (rise < 16 * temperature_ && rise < temperature_ * rough_exponential(random_));
}

bool Annealer::on_two_machines(JobId one, JobId other) const {
    const MachineId first = shop_.machine_of(one);
    const MachineId second = shop_.machine_of(other);
    return first != second && first != kNoMachine && second != kNoMachine;
}

void Annealer::try_exchange(JobId one, JobId other) {
    const MachineId first = shop_.machine_of(one);
    const MachineId second = shop_.machine_of(other);
    if (first == second) return;
    if (first == kNoMachine) return try_replace(other, one);
    if (second == kNoMachine) return try_replace(one, other);
    if (accept(static_cast<double>(shop_.rise(first, {one, other}) + shop_.rise(second, {other, one})))) {
        shop_.apply(first, {one, other});
        shop_.apply(second, {other, one});
    }
}

// The tariff joins in here: of two sets that meet the target, the more profitable is the likelier to fit.
void Annealer::try_replace(JobId placed, JobId tardy) {
    const MachineId from = shop_.machine_of(placed);
    const Weight spare = target_ - shop_.given_up();
    const std::uint32_t kind = random_.below(100);
    const auto alone = [&](const Timeline::Edit& edit, double loss) {
        if (accept(static_cast<double>(shop_.rise(from, edit)) + loss)) shop_.apply(from, edit);
    };
    if (kind < 30 && problem_.weight[placed] <= spare)
        return alone({.out = placed}, -landscape_.loss[placed]);
    if (problem_.weight[placed] - problem_.weight[tardy] > spare) return;
    const double loss = landscape_.loss[tardy] - landscape_.loss[placed];
    const MachineId to = kind < 70 ? from : random_.below(shop_.size());
    if (to == from) return alone({placed, tardy}, loss);
    if (accept(static_cast<double>(shop_.rise(from, {.out = placed}) + shop_.rise(to, {.in = tardy})) +
               loss)) {
        shop_.apply(from, {.out = placed});
        shop_.apply(to, {.in = tardy});
    }
}

void Annealer::try_relocate(JobId job, JobId near) {
    const MachineId from = shop_.machine_of(job);
    // An empty machine holds no job to be near.
    const MachineId to = shop_.machine_of(near) != kNoMachine && near != job ? shop_.machine_of(near)
                                                                             : random_.below(shop_.size());
    if (from == to) return;
    const Time relief = from == kNoMachine ? 0 : shop_.rise(from, {.out = job});
    if (accept(static_cast<double>(relief + shop_.rise(to, {.in = job})))) {
        if (from != kNoMachine) shop_.apply(from, {.out = job});
        shop_.apply(to, {.in = job});
    }
}

// Jobs with like due dates end at about the same time, so what follows them may change places.
void Annealer::try_tails_after(JobId one, JobId other) {
    if (!on_two_machines(one, other)) return;
    const MachineId first = shop_.machine_of(one);
    const MachineId second = shop_.machine_of(other);
    const JobId cut = std::max(one, other) + 1;
    try_tails(first, shop_[first].place_of(cut), second, shop_[second].place_of(cut));
}

// Likewise jobs with like latest starts begin at about the same time.
void Annealer::try_tails_from(JobId one, JobId other) {
    if (!on_two_machines(one, other)) return;
    const MachineId first = shop_.machine_of(one);
    const MachineId second = shop_.machine_of(other);
    const JobId cut = std::min(one, other);
    try_tails(first, shop_[first].place_of(cut), second, shop_[second].place_of(cut));
}

void Annealer::try_tails(MachineId one, std::size_t place, MachineId other, std::size_t other_place) {
    const Timeline& first = shop_[one];
    const Timeline& second = shop_[other];
    if (std::abs(first.start(place) - second.start(other_place)) > landscape_.reach) return;
    const Time overrun = first.overrun_with_tail(place, second, other_place) +
                         second.overrun_with_tail(other_place, first, place);
    if (accept(static_cast<double>(overrun - first.overrun() - second.overrun()))) {
        shop_.exchange_tails(one, place, other, other_place);
    }
}

}  // namespace dfga

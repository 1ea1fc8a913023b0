#include "methods/hybrid/local_search/deadline_annealing.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "model/cursor.hpp"

namespace dfga {
namespace {

constexpr double kFirstRunWorkPerJob = 300'000;
/// A run keeps all deadlines only near its end, so on a long list the first ones are cut short.
constexpr double kMostFirstRunWork = 400e6;
constexpr double kRunGrowth = 1.4;
/// Temperatures, in mean weights.
constexpr double kHottest = 0.05;
constexpr double kCoolest = 0.01;
/// At first the penalties keep each machine within its limits for this share of the time, and in the end
/// always.
constexpr double kFirstShareWithin = 0.2;
constexpr double kPenaltyStep = 0.005;
/// A job that becomes tardy frees time. A move is credited with this share of that time's price.
constexpr double kShareOfPrices = 0.5;
/// A move is not timed if at the full prices it is so many times worse than is accepted.
constexpr double kPriceTolerance = 2;
constexpr std::size_t kNearestPartners = 40;
/// Drawn evenly. All later kinds take a partner.
enum MoveKind : std::uint8_t { kTails, kFlip, kFlipAndRelocate, kRelocate, kMoveKinds = 16 };
constexpr std::size_t kLeastMovesInAStep = 256;
constexpr std::size_t kMostAnnealers = 16;

/// The two entries at most that a move takes from a machine, or brings to it, in order.
struct FewEntries {
    void add(const LimitOrder::Entry& entry) {
        entries[count++] = entry;
        if (count == 2 && entries[1] < entries[0]) std::swap(entries[0], entries[1]);
    }
    [[nodiscard]] std::span<const LimitOrder::Entry> all() const { return {entries.data(), count}; }

    std::array<LimitOrder::Entry, 2> entries;
    std::size_t count = 0;
};

}  // namespace

// One machine has nothing to pack, and ruin and recreate does better there.
bool DeadlineAnnealing::suits(const RootRelaxation& root) {
    return root.energy_problem != nullptr && root.problem.machines > 1 && !root.problem.side->has_setups();
}

DeadlineAnnealing::DeadlineAnnealing(const RootRelaxation& root, Sequences best, std::uint64_t seed,
                                     std::size_t number)
    : root_(root),
      problem_(root.problem),
      seed_(seed),
      random_(seed, Stream::search, {2, number}),
      best_(std::move(best)),
      best_cost_(problem_.tardy_weight(best_)),
      length_(std::min(kFirstRunWorkPerJob * static_cast<double>(problem_.size()), kMostFirstRunWork) /
              kRunGrowth),
      mean_weight_(problem_.mean_weight()),
      weight_per_tick_(mean_weight_ / std::max(problem_.mean_processing(), 1.0)) {
    std::vector<Time> deadlines(problem_.size(), kNoDeadline);
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (problem_.side->pinned(job)) continue;
        orders_[0].push_back(job);
        deadlines[job] = problem_.side->deadline(problem_.some_machine_for(job), job);
    }
    std::ranges::stable_sort(orders_[0], {}, [&](JobId job) { return problem_.due[job]; });
    std::ranges::stable_sort(orders_[1] = orders_[0], {}, [&](JobId job) { return deadlines[job]; });
    for (const std::size_t order : {0, 1}) {
        ranks_[order].resize(problem_.size());
        for (std::uint32_t rank = 0; const JobId job : orders_[order]) ranks_[order][job] = rank++;
    }
}

std::unique_ptr<DeadlineAnnealing> DeadlineAnnealing::replica(std::size_t number) const {
    auto another = std::make_unique<DeadlineAnnealing>(root_, best_, seed_, number);
    another->enlist_like(*this);
    return another;
}

std::size_t DeadlineAnnealing::width() const {
    return kMostAnnealers;
}

void DeadlineAnnealing::learn(const News& news) {
    if (!news.schedule || problem_.tardy_weight(*news.schedule) >= best_cost_) return;
    best_ = *news.schedule;
    best_cost_ = problem_.tardy_weight(best_);
}

std::optional<LimitOrder::Entry> DeadlineAnnealing::entry_of(const Choice& choice) const {
    if (!problem_.can_make(choice.machine, choice.job)) return std::nullopt;
    const Timing timing = problem_.on(choice.machine, choice.job);
    const Time deadline = problem_.side->deadline(choice.machine, choice.job);
    const Time limit = choice.tardy ? deadline : std::min(timing.due, deadline);
    if (timing.end_after(problem_.ready_of(choice.machine)) > limit) return std::nullopt;
    return LimitOrder::Entry{limit, timing.release, timing.length, choice.job};
}

void DeadlineAnnealing::begin_run() {
    length_ *= kRunGrowth;
    work_ = 300 * problem_.size();
    choices_.clear();
    entries_.resize(problem_.size());
    for (JobId job = 0; job < problem_.size(); ++job) choices_.push_back({job, kNoMachine, true});
    for (MachineId machine = 0; machine < best_.size(); ++machine) {
        for (Cursor cursor(problem_, machine); const JobId job : best_[machine]) {
            const bool tardy = !cursor.run(job).on_time();
            if (!tardy || problem_.side->hard(job)) choices_[job] = {job, machine, tardy};
        }
    }
    std::vector<std::vector<LimitOrder::Entry>> by_machine(problem_.machines);
    cost_ = 0;
    for (Choice& choice : choices_) {
        cost_ += choice.tardy ? problem_.weight[choice.job] : 0;
        const bool hard = problem_.side->hard(choice.job);
        if (problem_.side->pinned(choice.job) || (choice.tardy && !hard)) continue;
        // A job that the schedule breaks goes to any machine on which it could keep its deadline.
        auto entry = choice.machine == kNoMachine ? std::nullopt : entry_of(choice);
        for (std::size_t tried = 0, first = random_.below(problem_.machines);
             !entry && tried < problem_.machines; ++tried) {
            choice.machine = static_cast<MachineId>((first + tried) % problem_.machines);
            entry = entry_of(choice);
        }
        if (!entry) return finish();
        by_machine[choice.machine].push_back(entries_[choice.job] = *entry);
    }
    machines_.clear();
    overrunning_ = 0;
    for (std::size_t machine = 0; machine < problem_.machines; ++machine)
        overrunning_ +=
            machines_.emplace_back(problem_.ready_of(machine), std::move(by_machine[machine])).warp() > 0 ? 1
                                                                                                          : 0;
    penalties_.resize(problem_.machines, 2 * weight_per_tick_);
}

void DeadlineAnnealing::adapt_penalties(double left) {
    const double within = std::min(std::lerp(kFirstShareWithin, 1.05, (1 - left) * (1 - left)), 1.0);
    for (std::size_t machine = 0; machine < machines_.size(); ++machine) {
        const double change = kPenaltyStep * (machines_[machine].warp() > 0 ? within : within - 1);
        penalties_[machine] =
            std::clamp(penalties_[machine] * (1 + change), 0.01 * weight_per_tick_, 1e3 * weight_per_tick_);
    }
}

JobId DeadlineAnnealing::partner_of(JobId job) {
    const std::size_t order = choices_[job].tardy && problem_.side->hard(job) ? random_.below(2) : 0;
    const std::size_t jobs = orders_[order].size();
    if (random_.below(4) == 0) return orders_[order][random_.below(jobs)];
    const std::size_t reach = std::min<std::size_t>(kNearestPartners + problem_.machines, jobs);
    const std::size_t first =
        std::clamp<std::size_t>(ranks_[order][job], reach / 2, jobs - (reach + 1) / 2) - reach / 2;
    return orders_[order][first + random_.below(reach)];
}

void DeadlineAnnealing::try_move(double most_rise) {
    work_ += 35;
    const JobId job = orders_[0][random_.below(orders_[0].size())];
    const std::uint32_t kind = random_.below(kMoveKinds);
    std::array moved = {choices_[job], choices_[job]};
    auto& [one, other] = moved;
    if (kind == kTails) return try_tails(job, most_rise);
    if (kind <= kRelocate) {
        if (kind != kFlip || one.machine == kNoMachine) one.machine = random_.below(machines_.size());
        if (kind != kRelocate) one.tardy = !one.tardy;
        return try_choices(std::span(moved).first(1), most_rise);
    }
    other = choices_[partner_of(job)];
    if (one.machine == other.machine && one.tardy == other.tardy) return;
    if (one.machine == other.machine || kind % 4 > 0) std::swap(one.tardy, other.tardy);
    std::swap(one.machine, other.machine);
    // A job with a deadline stays where it is, if its partner has no place to give.
    for (Choice& choice : moved) {
        if (choice.machine == kNoMachine) choice.machine = choices_[choice.job].machine;
    }
    try_choices(moved, most_rise);
}

void DeadlineAnnealing::try_choices(std::span<Choice> choices, double most_rise) {
    Weight dearer = 0;
    double priced = 0;
    for (const Choice& choice : choices) {
        const int sign = int{choice.tardy} - int{choices_[choice.job].tardy};
        dearer += sign * problem_.weight[choice.job];
        priced += sign * (static_cast<double>(problem_.weight[choice.job]) - root_.costs[choice.job]);
    }
    if (priced > kPriceTolerance * (most_rise + kHottest * mean_weight_)) return;

    struct Touched {
        MachineId machine = kNoMachine;
        FewEntries out;
        FewEntries in;
    };
    // Each move is within a machine or between two.
    std::array<Touched, 2> touched;
    const auto on = [&](MachineId machine) -> Touched& {
        Touched& found = touched[touched[0].machine == kNoMachine || touched[0].machine == machine ? 0 : 1];
        assert(found.machine == kNoMachine || found.machine == machine);
        found.machine = machine;
        return found;
    };
    work_ += 40;
    for (Choice& choice : choices) {
        if (const MachineId from = choices_[choice.job].machine; from != kNoMachine)
            on(from).out.add(entries_[choice.job]);
        if (choice.tardy && !problem_.side->hard(choice.job)) {
            choice.machine = kNoMachine;
            continue;
        }
        const auto entry = choice.machine == kNoMachine ? std::nullopt : entry_of(choice);
        if (!entry) return;
        on(choice.machine).in.add(*entry);
    }
    double rise = std::lerp(static_cast<double>(dearer), priced, kShareOfPrices);
    std::size_t scanned = 0;
    for (const auto& [machine, out, in] : touched) {
        if (machine == kNoMachine) continue;
        const LimitOrder& order = machines_[machine];
        rise += penalties_[machine] *
                static_cast<double>(order.warp_after(out.all(), in.all(), scanned) - order.warp());
    }
    work_ += 100 + 2 * scanned;
    if (rise > most_rise) return;

    for (const auto& [machine, out, in] : touched) {
        if (machine == kNoMachine) continue;
        LimitOrder& order = machines_[machine];
        overrunning_ -= order.warp() > 0 ? 1 : 0;
        order.change(out.all(), in.all());
        overrunning_ += order.warp() > 0 ? 1 : 0;
        for (const LimitOrder::Entry& entry : in.all()) entries_[entry.job] = entry;
        work_ += 60 + 5 * order.entries().size();
    }
    for (const Choice& choice : choices) choices_[choice.job] = choice;
    cost_ += dearer;
    keep_if_best();
}

void DeadlineAnnealing::try_tails(JobId job, double most_rise) {
    const std::array<MachineId, 2> pair = {choices_[job].machine, random_.below(machines_.size())};
    if (problem_.times || pair[0] == kNoMachine || pair[0] == pair[1]) return;
    double rise = 0;
    for (const std::size_t side : {0, 1}) {
        const LimitOrder& order = machines_[pair[side]];
        rise += penalties_[pair[side]] *
                static_cast<double>(order.warp_with_tail(entries_[job], machines_[pair[1 - side]]) -
                                    order.warp());
    }
    work_ += 120;
    if (rise > most_rise) return;
    for (const MachineId machine : pair) overrunning_ -= machines_[machine].warp() > 0 ? 1 : 0;
    machines_[pair[0]].exchange_tails(entries_[job], machines_[pair[1]]);
    for (const MachineId machine : pair) {
        overrunning_ += machines_[machine].warp() > 0 ? 1 : 0;
        for (const LimitOrder::Entry& entry : machines_[machine].entries())
            choices_[entry.job].machine = machine;
        work_ += 100 + 7 * machines_[machine].entries().size();
    }
    keep_if_best();
}

void DeadlineAnnealing::keep_if_best() {
    if (overrunning_ > 0 || cost_ >= best_cost_) return;
    Sequences sequences(machines_.size());
    for (std::size_t machine = 0; machine < machines_.size(); ++machine) {
        for (const LimitOrder::Entry& entry : machines_[machine].entries())
            sequences[machine].push_back(entry.job);
    }
    work_ += 15 * problem_.size();
    // A job that may be tardy can still end on time, so this may be less than the cost. A broken pinned job
    // makes it more.
    if (const Weight cost = problem_.tardy_weight(sequences); cost < best_cost_) {
        best_cost_ = cost;
        best_ = std::move(sequences);
        improved_ = true;
    }
}

std::size_t DeadlineAnnealing::step(Weight to_beat) {
    const std::size_t before = work_;
    if (machines_.empty() || static_cast<double>(work_) >= length_) {
        begin_run();
        return work_;
    }
    const double left = 1 - static_cast<double>(work_) / length_;
    const double temperature = mean_weight_ * std::lerp(kCoolest, kHottest, left * left);
    adapt_penalties(left);
    for (std::size_t moves = std::max(kLeastMovesInAStep, 8 * machines_.size()); moves > 0; --moves)
        try_move(temperature * random_.rough_exponential());
    if (std::exchange(improved_, false) && best_cost_ < to_beat) found().schedule = best_;
    return work_ - before;
}

}  // namespace dfga

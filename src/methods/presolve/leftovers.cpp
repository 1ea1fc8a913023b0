#include "methods/presolve/leftovers.hpp"

#include <queue>

#include "model/cursor.hpp"
#include "model/machine_times.hpp"
#include "support/radix_order.hpp"

namespace dfga {
namespace {

/// How many of the machines that can make a job are tried, in all and at least.
constexpr std::size_t kMostTries = 4'000'000;
constexpr std::size_t kFewestTriesPerJob = 4;
constexpr double kSetupsCount = 4;
constexpr Weight kAnyCost = std::numeric_limits<Weight>::max();

/// When each machine is free, and which of them should take a job.
class FreeMachines {
public:
    FreeMachines(const Problem& whole, const Sequences& schedule)
        : whole_(whole), by_clock_(!whole.times && !(whole.side && whole.side->has_setups())) {
        for (std::size_t machine = 0; machine < schedule.size(); ++machine) {
            Cursor& cursor = cursors_.emplace_back(whole, machine);
            for (const JobId job : schedule[machine]) cursor.run(job);
            if (by_clock_) lightest_.emplace(cursor.clock(), machine);
        }
    }

    /// Returns kNoMachine, and changes nothing, if it would cost more than that.
    std::size_t place(JobId job, Weight most) {
        const std::size_t machine = by_clock_ ? lightest_.top().second : least_late(job);
        const Cursor::Step step = cursors_[machine].peek(job);
        if (step.cost > most || (most == 0 && !step.on_time())) return kNoMachine;
        cursors_[last_ = machine].take(job, step);
        if (by_clock_) {
            lightest_.pop();
            lightest_.emplace(step.end, machine);
        }
        return machine;
    }

private:
    using Load = std::pair<Time, std::size_t>;

    /// Of the machines on which the job is on time, the one that is done with it first. A set-up delays the
    /// jobs to come as well, and so counts several times.
    [[nodiscard]] std::size_t least_late(JobId job) const {
        std::tuple<bool, double, double, std::size_t> best = {true, std::numeric_limits<double>::max(), 0, 0};
        const auto look = [&](std::size_t machine) {
            const Cursor::Step step = cursors_[machine].peek(job);
            const double speed = whole_.times ? whole_.times->speed(machine) : 1;
            const double more = kSetupsCount * static_cast<double>(step.setup);
            best = std::min(
                best, {step.broken,
                       step.end > step.due ? (static_cast<double>(step.end - step.due) + more) / speed : 0,
                       (static_cast<double>(step.end) + more) / speed, machine});
        };
        const std::size_t tries = std::max(kMostTries / whole_.size(), kFewestTriesPerJob);
        if (whole_.side && whole_.can_make(last_, job)) look(last_);
        if (whole_.times) {
            whole_.times->for_machines_of(
                job, tries, [&](std::size_t machine, const Terms& /*terms*/) { look(machine); });
        } else {
            for (std::size_t turn = 1; turn <= std::min(tries, cursors_.size()); ++turn)
                look((last_ + turn) % cursors_.size());
        }
        return std::get<3>(best);
    }

    const Problem& whole_;
    /// Whether the machine that is free first is always the best.
    bool by_clock_;
    std::vector<Cursor> cursors_;
    std::priority_queue<Load, std::vector<Load>, std::greater<>> lightest_;
    std::size_t last_ = 0;
};

/// Hard jobs come first, by their deadlines. The others follow family by family, those with the most weight
/// for their time first.
std::vector<JobId> in_batches(const Problem& whole, const std::vector<bool>& placed) {
    const SideConstraints& side = *whole.side;
    std::vector<std::pair<double, double>> sums(side.families());
    std::vector<std::tuple<Time, double, FamilyId, double, JobId>> keys;
    for (JobId job = 0; job < whole.size(); ++job) {
        if (placed[job]) continue;
        const std::size_t machine = whole.some_machine_for(job);
        auto& [time, weight] = sums[side.family(job)];
        if (time == 0)
            time =
                1 + static_cast<double>(side.setup(machine, (side.family(job) + 1) % side.families(), job));
        time += static_cast<double>(whole.processing[job]);
        weight += static_cast<double>(whole.weight[job]);
        keys.emplace_back(side.deadline(machine, job), 0, side.family(job),
                          static_cast<double>(whole.due[job]), job);
    }
    for (auto& [deadline, urgency, family, due, job] : keys)
        urgency = -sums[family].second / sums[family].first;
    std::ranges::sort(keys);
    std::vector<JobId> order(keys.size());
    std::ranges::transform(keys, order.begin(), [](const auto& key) { return std::get<4>(key); });
    return order;
}

}  // namespace

Sequences with_leftovers(const Problem& whole, Sequences schedule, std::span<const JobId> order) {
    std::vector<bool> placed = whole.placed_in(schedule);
    FreeMachines free(whole, schedule);
    std::vector<JobId> left(order.begin(), order.end());
    // Those that still fit come before the tardy ones, so that none is tardy merely for waiting behind them.
    enum Pass { kHard, kOnTime, kRest };
    for (int pass = whole.side ? kHard : kOnTime; pass <= kRest; ++pass) {
        std::erase_if(left, [&](JobId job) { return placed[job]; });
        for (std::size_t place = 0; place < left.size(); ++place) {
            if (whole.times)
                prefetch_terms(place, left.size(),
                               [&](std::size_t at) -> const Job& { return whole.times->job(left[at]); });
            const JobId job = left[place];
            if (pass == kHard && !whole.side->hard(job)) continue;
            const std::size_t machine = free.place(job, pass == kHard     ? whole.weight[job]
                                                        : pass == kOnTime ? 0
                                                                          : kAnyCost);
            if (machine == kNoMachine) continue;
            schedule[machine].push_back(job);
            placed[job] = true;
        }
    }
    return schedule;
}

Sequences with_leftovers(const Problem& whole, Sequences schedule) {
    schedule.resize(whole.machines_to_plan());
    if (whole.side) {
        const std::vector<JobId> order = in_batches(whole, whole.placed_in(schedule));
        return with_leftovers(whole, std::move(schedule), order);
    }
    std::vector<std::uint32_t> keys(whole.size());
    for (JobId job = 0; job < whole.size(); ++job) keys[job] = radix_key(static_cast<float>(whole.due[job]));
    return with_leftovers(whole, std::move(schedule), radix_order(keys));
}

}  // namespace dfga

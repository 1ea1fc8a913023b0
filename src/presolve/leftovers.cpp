#include "presolve/leftovers.hpp"

#include <queue>

#include "model/machine_times.hpp"
#include "support/radix_order.hpp"

namespace dfga {
namespace {

/// Of the machines that can make a job, in all and at least.
constexpr std::size_t kMostTries = 4'000'000;
constexpr std::size_t kFewestTriesPerJob = 4;

/// When each machine is free, and which of them should take a job.
class FreeMachines {
public:
    FreeMachines(const Problem& whole, const Sequences& schedule) : whole_(whole) {
        for (std::size_t machine = 0; machine < schedule.size(); ++machine) {
            Time& clock = clocks_.emplace_back(whole.ready_of(machine));
            for (const JobId job : schedule[machine]) clock = whole.on(machine, job).end_after(clock);
            if (!whole.times) lightest_.emplace(clock, machine);
        }
    }

    /// Returns kNoMachine, and changes nothing, if it must be on time and cannot.
    std::size_t place(JobId job, bool only_if_on_time) {
        const std::size_t machine = whole_.times ? least_late(job) : lightest_.top().second;
        const Timing timing = whole_.on(machine, job);
        const Time end = timing.end_after(clocks_[machine]);
        if (only_if_on_time && end > timing.due) return kNoMachine;
        clocks_[machine] = end;
        if (!whole_.times) {
            lightest_.pop();
            lightest_.emplace(end, machine);
        }
        return machine;
    }

private:
    using Load = std::pair<Time, std::size_t>;

    /// Of those on which it is on time, the one that is done with it first.
    [[nodiscard]] std::size_t least_late(JobId job) const {
        const MachineTimes& times = *whole_.times;
        std::tuple<double, double, std::size_t> best = {std::numeric_limits<double>::max(), 0, 0};
        times.for_machines_of(job, std::max(kMostTries / whole_.size(), kFewestTriesPerJob),
                              [&](std::size_t machine, const Terms& /*terms*/) {
                                  const Timing timing = times.on(machine, job);
                                  const Time end = timing.end_after(clocks_[machine]);
                                  const double speed = times.speed(machine);
                                  best = std::min(
                                      best, {static_cast<double>(std::max<Time>(end - timing.due, 0)) / speed,
                                             static_cast<double>(end) / speed, machine});
                              });
        return std::get<2>(best);
    }

    const Problem& whole_;
    std::vector<Time> clocks_;
    std::priority_queue<Load, std::vector<Load>, std::greater<>> lightest_;
};

}  // namespace

Sequences with_leftovers(const Problem& whole, Sequences schedule, std::span<const JobId> order) {
    std::vector<bool> placed = whole.placed_in(schedule);
    FreeMachines free(whole, schedule);
    std::vector<JobId> left(order.begin(), order.end());
    // First those that still fit, so that no job is tardy merely for waiting behind a tardy one.
    for (const bool only_if_on_time : {true, false}) {
        std::erase_if(left, [&](JobId job) { return placed[job]; });
        for (std::size_t place = 0; place < left.size(); ++place) {
            if (whole.times)
                prefetch_terms(place, left.size(),
                               [&](std::size_t at) -> const Job& { return whole.times->job(left[at]); });
            const JobId job = left[place];
            const std::size_t machine = free.place(job, only_if_on_time);
            if (machine == kNoMachine) continue;
            schedule[machine].push_back(job);
            placed[job] = true;
        }
    }
    return schedule;
}

Sequences with_leftovers(const Problem& whole, Sequences schedule) {
    std::vector<std::uint32_t> keys(whole.size());
    for (JobId job = 0; job < whole.size(); ++job) keys[job] = radix_key(static_cast<float>(whole.due[job]));
    schedule.resize(whole.machines_to_plan());
    return with_leftovers(whole, std::move(schedule), radix_order(keys));
}

}  // namespace dfga

#include "methods/hybrid/bounds/deadline_pooling.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "methods/hybrid/bounds/energy_lp.hpp"
#include "model/cursor.hpp"
#include "model/job_rules.hpp"
#include "model/machine_times.hpp"

namespace dfga {

bool DeadlinePooling::suits(const Problem& whole) {
    constexpr std::size_t kMostReadings = 4'000'000;
    if (whole.size() + whole.machines > EnergyLp::kMostJobs || whole.size() * whole.machines > kMostReadings)
        return false;
    for (JobId job = 0; job < whole.size(); ++job) {
        if (whole.side->hard(job) && !whole.side->firm(job) && whole.weight[job] > 0) return true;
    }
    return false;
}

void DeadlinePooling::add_on_identical_machines(Problem& all) const {
    const SideConstraints& side = *whole_.side;
    const std::vector<Time> setups = side.least_setups();
    for (JobId job = 0; job < whole_.size(); ++job) {
        all.processing.push_back(whole_.processing[job] + setups[job]);
        all.release.push_back(std::max<Time>(whole_.release_of(job) - setups[job], 0));
        all.due.push_back(whole_.due[job]);
        all.deadline.push_back(side.deadline(0, job));
    }
    for (const Time ready : whole_.ready) {
        for (auto* times : {&all.processing, &all.due, &all.deadline}) times->push_back(ready);
        all.release.push_back(0);
        all.weight.push_back(0);
    }
    all.forget_zero_releases();
    all.machines = whole_.machines;
}

void DeadlinePooling::add_on_one_clock(Problem& all) const {
    const MachineTimes& times = *whole_.times;
    const Int128 work = std::accumulate(whole_.processing.begin(), whole_.processing.end(), Int128{0});
    const auto room_by = [&](Decimal date) {
        Int128 room = 0;
        for (std::size_t type = 0; type < times.types(); ++type) {
            const Time clock = times.ticks(date, type);
            for (const MachineId machine : times.machines_of(type))
                room += std::max<Time>(clock - whole_.ready_of(machine), 0);
        }
        return static_cast<Time>(std::min(room, work));
    };
    all.processing = whole_.processing;
    for (JobId job = 0; job < whole_.size(); ++job) {
        const Decimal due = widest_terms(times.job(job)).due_date;
        const std::optional<Decimal> deadline = deadline_of(times.job(job), due);
        all.due.push_back(room_by(due));
        all.deadline.push_back(deadline && whole_.side->hard(job) ? room_by(*deadline) : kNoDeadline);
    }
}

DeadlinePooling::DeadlinePooling(const Problem& whole) : whole_(whole) {
    Problem all;
    all.weight = whole.weight;
    whole.times ? add_on_one_clock(all) : add_on_identical_machines(all);
    for (JobId job = 0; job < all.size(); ++job) {
        if (all.processing[job] == 0 || (job < whole.size() && whole.side->pinned(job))) continue;
        if (all.end_after(0, job) > all.deadline[job]) return;
        // To be on time is no choice for one that gains nothing by it, or cannot be.
        const bool competes = all.weight[job] > 0 && all.end_after(0, job) <= all.due[job];
        if (!competes && all.deadline[job] == kNoDeadline) continue;
        if (!competes || all.due[job] > all.deadline[job]) all.due[job] = all.deadline[job];
        originals_.push_back(job);
    }
    std::ranges::sort(originals_, {}, [&](JobId job) { return all.order_key(job); });
    problem_ = all.part(originals_, all.machines);
    if (problem_.total_weight() == 0) problem_ = {};
}

std::vector<double> DeadlinePooling::by_whole_job(std::span<const double> values) const {
    std::vector<double> all(whole_.size());
    for (JobId job = 0; job < values.size(); ++job) {
        if (originals_[job] < all.size()) all[originals_[job]] = values[job];
    }
    return all;
}

// Best fit keeps some machine free for a long job. One that would be late waits for its deadline.
Sequences DeadlinePooling::placed(std::span<const JobId> on_time) const {
    using Turn = std::tuple<Time, Time, JobId, bool>;
    std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
    std::vector<bool> chosen(problem_.size());
    for (const JobId job : on_time) chosen[job] = true;
    const auto enter = [&](JobId job, bool is_on_time) {
        const Time limit = is_on_time ? problem_.due[job] : problem_.deadline[job];
        if (limit != kNoDeadline && originals_[job] < whole_.size())
            turns.emplace(limit, -problem_.processing[job], job,
                          is_on_time && limit < problem_.deadline[job]);
    };
    for (JobId job = 0; job < problem_.size(); ++job) enter(job, chosen[job]);
    Sequences sequences(whole_.machines);
    std::vector<Cursor> cursors;
    for (std::size_t machine = 0; machine < whole_.machines; ++machine) cursors.emplace_back(whole_, machine);
    while (!turns.empty()) {
        const auto [limit, length, own, may_wait] = turns.top();
        turns.pop();
        const JobId job = originals_[own];
        std::optional<std::tuple<Time, Time, std::size_t>> best;
        for (std::size_t machine = 0; machine < cursors.size(); ++machine) {
            if (!whole_.can_make(machine, job)) continue;
            const Cursor::Step step = cursors[machine].peek(job);
            const std::tuple rank(step.end - cursors[machine].clock(), step.due - step.end, machine);
            if ((may_wait ? step.on_time() : !step.broken) && (!best || rank < *best)) best = rank;
        }
        if (!best && may_wait) enter(own, false);
        if (!best) continue;
        cursors[std::get<2>(*best)].run(job);
        sequences[std::get<2>(*best)].push_back(job);
    }
    return sequences;
}

}  // namespace dfga

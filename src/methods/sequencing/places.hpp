// Where a job fits into timed sequences.
#pragma once

#include <algorithm>

#include "methods/sequencing/timed_sequences.hpp"
#include "model/machine_times.hpp"
#include "support/random.hpp"

namespace dfga {

/// A place at which a job makes no other worse off.
struct Opening {
    std::size_t machine;
    /// The visit that it would go before.
    std::size_t before;
    const TimedSequences::Visit& own;
    Time end;
    /// What it adds to the set-ups, and by how much it delays the next job or the machine's end.
    Time setups;
    Time delay;
    /// How much later it could end.
    Time room;
    /// How many of its two neighbours have limits that are out of order with its own.
    int inversions;
};

struct Place {
    std::size_t machine = kNoMachine;
    std::size_t before = 0;
    /// Of two places the lower is better.
    double rank = std::numeric_limits<double>::max();

    explicit operator bool() const { return machine != kNoMachine; }
};

/// By when the job is to end.
enum class Aim { on_time, by_deadline };

/// Calls `visit` with each fit on the machine, the last first, for as long as it returns true. Returns its
/// work.
template <class Visit>
std::size_t for_fits(const TimedSequences& timed, std::size_t machine, JobId job, Aim aim, Visit visit) {
    const Problem& problem = timed.problem();
    const SideConstraints& side = *problem.side;
    if (problem.times && !problem.can_make(machine, job)) return 5;
    const TimedSequences::Visit own = timed.visit(machine, job);
    const Time limit = aim == Aim::on_time ? own.due : side.hard(job) ? own.deadline : kNoDeadline;
    const TimedSequences::Visits& visits = timed.of(machine);
    // Without waits and set-ups, the room between two jobs only shrinks towards the start.
    const bool shrinks = !side.has_setups() && !problem.has_releases() && !problem.times;
    const auto last = static_cast<std::size_t>(std::ranges::upper_bound(visits.begin(), visits.end() - 1,
                                                                        limit - own.length, {},
                                                                        &TimedSequences::Visit::end) -
                                               visits.begin());
    std::size_t work = 30;
    for (std::size_t at = last; at > 0 && visits[at].latest >= own.release + own.length; --at, ++work) {
        const TimedSequences::Visit& before = visits[at - 1];
        const TimedSequences::Visit& next = visits[at];
        if (next.latest - before.end < own.length) {
            if (shrinks) break;
            continue;
        }
        work += 4;
        const Time in = side.setup(machine, before.family, job);
        const Time end = std::max(before.end + in, own.release) + own.length;
        if (end > std::min(limit, next.latest)) continue;
        const bool is_last = next.job == kNoJob;
        const Time out = is_last ? 0 : side.setup(machine, own.family, next.job);
        if (end + out > next.latest) continue;
        work += 8;
        const Time delay =
            is_last ? end - before.end : std::max(end + out, next.release) - (next.end - next.length);
        const int inversions = (at > 1 && before.limit() > limit ? 1 : 0) + (next.limit() < limit ? 1 : 0);
        if (!visit(Opening{machine, at, own, end, in + out - next.setup, delay,
                           std::min(next.latest - out, limit) - end, inversions}))
            break;
    }
    return work;
}

/// Calls `visit` with each machine on which to try the job. Of many, those are the ones that the trial has
/// touched, and a sample of the others.
template <class Visit>
void for_machines_to_try(const TimedSequences& timed, JobId job, Random& random, Visit visit) {
    constexpr std::size_t kMostTried = 24;
    if (timed.machines() <= kMostTried) {
        for (std::size_t machine = 0; machine < timed.machines(); ++machine) visit(machine);
        return;
    }
    for (std::size_t at = 0; at < std::min(timed.touched().size(), kMostTried / 2); ++at)
        visit(timed.touched()[at]);
    if (const auto& times = timed.problem().times; times && times->count_machines(job) <= kMostTried) {
        times->for_machines_of(job, kMostTried,
                               [&](std::size_t machine, const Terms& /*terms*/) { visit(machine); });
        return;
    }
    for (std::size_t turn = 0; turn < kMostTried / 2; ++turn) visit(random.below(timed.machines()));
}

}  // namespace dfga

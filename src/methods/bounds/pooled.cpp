#include "methods/bounds/pooled.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "model/exact.hpp"
#include "model/machine_times.hpp"

namespace dfga {
namespace {

/// Jobs may be shortened, losing weight in proportion. Shedding the least weight per tick first is optimal.
std::vector<Time> shed_to_fit(const Problem& problem) {
    const auto denser = [&](JobId a, JobId b) { return problem.denser(a, b); };
    std::priority_queue<JobId, std::vector<JobId>, decltype(denser)> kept(denser);
    std::vector<Time> shed(problem.size());

    Time load = 0;
    for (JobId job = 0; job < problem.size(); ++job) {
        kept.push(job);
        load += problem.processing[job];
        while (load > problem.room_until(problem.due[job])) {
            const JobId worst = kept.top();
            const Time part = std::min(problem.processing[worst] - shed[worst],
                                       static_cast<Time>(load - problem.room_until(problem.due[job])));
            shed[worst] += part;
            load -= part;
            if (shed[worst] == problem.processing[worst]) kept.pop();
        }
    }
    return shed;
}

Weight fractional_bound(const Problem& problem) {
    const std::vector<Time> shed = shed_to_fit(problem);
    constexpr int kFractionBits = 40;
    Int128 lost = 0;
    for (JobId job = 0; job < problem.size(); ++job) {
        if (shed[job] == 0) continue;
        const Int128 product = Int128{problem.weight[job]} * shed[job];
        const Time length = problem.processing[job];
        lost += (product / length << kFractionBits) + (product % length << kFractionBits) / length;
    }
    return static_cast<Weight>(ceil_shift(lost, kFractionBits));
}

/// One machine whose clock is the sum of all, less the time that they are busy.
Problem pooled(const Presolved& presolved) {
    const Problem& whole = presolved.whole();
    // Due dates are rounded up to so many dates, times machines.
    constexpr std::size_t kMostReadings = 2'000'000;

    const MachineTimes& times = *whole.times;
    std::vector<std::pair<Int128, JobId>> order;
    order.reserve(whole.size());
    for (JobId job = 0; job < whole.size(); ++job) {
        order.emplace_back(nanos(widest_terms(times.job(job)).due_date), job);
    }
    std::sort(order.begin(), order.end());
    Problem one;
    const Int128 work = std::accumulate(whole.processing.begin(), whole.processing.end(), Int128{0});
    const std::size_t stride = 1 + whole.size() * whole.machines / kMostReadings;
    for (std::size_t first = 0; first < order.size(); first += stride) {
        const auto jobs = std::span(order).subspan(first, std::min(stride, order.size() - first));
        Int128 room = 0;
        for (std::size_t type = 0; type < times.types(); ++type) {
            const Time clock = times.ticks(widest_terms(times.job(jobs.back().second)).due_date, type);
            for (const MachineId machine : times.machines_of(type))
                room += std::max<Time>(clock - whole.ready_of(machine), 0);
        }
        for (const auto& [due, job] : jobs) {
            one.processing.push_back(whole.processing[job]);
            one.due.push_back(presolved.hopeless(job) ? -1 : static_cast<Time>(std::min(room, work)));
            one.weight.push_back(whole.weight[job]);
        }
    }
    return one;
}

}  // namespace

std::size_t most_on_time(const Problem& problem) {
    std::priority_queue<Time> kept;
    Time load = 0;
    for (JobId job = 0; job < problem.size(); ++job) {
        kept.push(problem.processing[job]);
        load += problem.processing[job];
        if (load > problem.room_until(problem.due[job])) {
            load -= kept.top();
            kept.pop();
        }
    }
    return kept.size();
}

Weight pooled_bound(const Presolved& presolved) {
    if (!presolved.whole().times || presolved.whole().side)
        return presolved.settled_weight() + pooled_bound(presolved.problem());
    const Problem one = pooled(presolved);
    const Presolved rest(one);
    return rest.settled_weight() + pooled_bound(rest.problem());
}

Weight pooled_bound(const Problem& problem) {
    if (problem.modes || problem.side) return 0;
    const auto tardy_jobs = static_cast<std::ptrdiff_t>(problem.size() - most_on_time(problem));
    if (problem.unit_weights()) return tardy_jobs;
    std::vector<Weight> weights = problem.weight;
    std::nth_element(weights.begin(), weights.begin() + tardy_jobs, weights.end());
    const Weight lightest = std::accumulate(weights.begin(), weights.begin() + tardy_jobs, Weight{0});
    return std::max(lightest, fractional_bound(problem));
}

}  // namespace dfga

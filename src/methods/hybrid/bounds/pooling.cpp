#include "methods/hybrid/bounds/pooling.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "methods/hybrid/tuning.hpp"
#include "model/modes.hpp"

namespace dfga {
namespace {

/// A job with a mode on every type tells how their clocks stand at its release and at its due date.
std::vector<Time> moments_of(const Problem& problem) {
    const Modes& modes = *problem.modes;
    std::vector<std::tuple<Int128, JobId, const std::vector<Time>*>> events;
    for (JobId job = 0; job < modes.jobs(); ++job) {
        if (modes.of(job).size() < modes.types.size()) continue;
        for (const std::vector<Time>* times : {&problem.release, &problem.due}) {
            if (times->empty()) continue;
            Int128 sum = 0;
            for (const ModeId mode : modes.of(job)) sum += (*times)[mode];
            events.emplace_back(sum, job, times);
        }
    }
    std::sort(events.begin(), events.end());
    std::vector<Time> moments;
    for (const auto& [sum, job, times] : events) {
        for (const ModeId mode : modes.of(job)) moments.push_back((*times)[mode]);
    }
    return moments;
}

}  // namespace

Pooling::Pooling(const Problem& with_modes)
    : jobs(with_modes.job_count()), types(with_modes.modes->types.size()) {
    const Modes& modes = *with_modes.modes;
    const auto capacity = std::make_shared<const Capacity>(modes.types, moments_of(with_modes));
    for (JobId job = 0; job < modes.jobs(); ++job) {
        const JobId shortest = with_modes.shortest_mode(job);
        const Time length = problem.processing.emplace_back(with_modes.processing[shortest]);
        Time due = 0;
        Time release = std::numeric_limits<Time>::max();
        for (const ModeId mode : modes.of(job)) {
            due = std::max(due, capacity->first_at(modes.type[mode], with_modes.due[mode]));
            if (with_modes.has_releases())
                release = std::min(release, capacity->last_at(modes.type[mode], with_modes.release[mode]));
        }
        assert(length <= due);
        problem.due.push_back(due);
        problem.weight.push_back(with_modes.weight[shortest]);
        if (with_modes.has_releases()) problem.release.push_back(std::min(release, due - length));
    }
    std::iota(jobs.begin(), jobs.end(), 0);
    std::sort(jobs.begin(), jobs.end(),
              [&](JobId a, JobId b) { return problem.order_key(a) < problem.order_key(b); });
    problem = problem.part(jobs, with_modes.machines);
    problem.machines = with_modes.machines;
    problem.capacity = capacity;
    assert(problem.is_presolved() && problem.total_weight() == with_modes.total_weight());
}

PricesByType Pooling::by_type(const std::vector<PricedInterval>& prices) const {
    PricesByType all(types);
    for (std::size_t type = 0; type < types; ++type) {
        for (const PricedInterval& interval : prices) {
            const Time end = problem.capacity->clock(type, interval.end);
            if (end > (all[type].empty() ? 0 : all[type].back().end))
                all[type].push_back({end, interval.weight_per_tick});
        }
    }
    return all;
}

bool pools_well(const Problem& with_modes) {
    const Modes& modes = *with_modes.modes;
    std::size_t pairs = 0;
    for (JobId job = 0; job < modes.jobs(); ++job) {
        const Time least = with_modes.processing[with_modes.shortest_mode(job)];
        for (const ModeId mode : modes.of(job))
            pairs += with_modes.processing[mode] == least ? modes.types[modes.type[mode]].machines : 0;
    }
    return static_cast<double>(pairs) >=
           tuning::start::kLeastPairsToPool * static_cast<double>(modes.jobs() * with_modes.machines);
}

}  // namespace dfga

#include "methods/hybrid/local_search/dispatching.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace dfga {
namespace {

template <class Key, class Value>
using LeastFirst =
    std::priority_queue<std::pair<Key, Value>, std::vector<std::pair<Key, Value>>, std::greater<>>;

}  // namespace

Sequences dispatch(const Problem& problem, const std::vector<double>& keys, const StopRule& stop,
                   LateJobs late) {
    std::vector<std::pair<Time, JobId>> arrivals;
    for (JobId job = 0; job < problem.size(); ++job) {
        if (keys[job] != kNeverDispatched) arrivals.emplace_back(problem.release_of(job), job);
    }
    std::sort(arrivals.begin(), arrivals.end());
    LeastFirst<Time, std::size_t> free;
    for (std::size_t machine = 0; machine < problem.machines; ++machine) free.emplace(0, machine);
    LeastFirst<double, JobId> waiting;
    Sequences sequences(problem.machines);
    Time now = 0;
    std::size_t turns = 0;
    for (auto next = arrivals.begin(); next != arrivals.end() || !waiting.empty();) {
        if (stop.reached_after(turns++)) break;
        const auto [clock, machine] = free.top();
        now = std::max({now, clock, waiting.empty() ? next->first : now});
        for (; next != arrivals.end() && next->first <= now; ++next)
            waiting.emplace(keys[next->second], next->second);
        const JobId job = waiting.top().second;
        waiting.pop();
        if (late == LateJobs::drop && problem.latest_start(job) < now) continue;
        sequences[machine].push_back(job);
        free.pop();
        free.emplace(problem.end_after(clock, job), machine);
    }
    return sequences;
}

}  // namespace dfga

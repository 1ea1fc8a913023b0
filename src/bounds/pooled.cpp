#include "bounds/pooled.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "model/exact.hpp"

namespace dfga {
namespace {

/// The most work that the pool can have done by the due date of a job.
Int128 capacity(const Problem& problem, JobId job) {
    return Int128{problem.due[job]} * problem.machines;
}

/// Jobs may be shortened, losing weight in proportion. Shedding the least weight per tick first is optimal.
std::vector<Time> shed_to_fit(const Problem& problem) {
    const auto denser = [&](JobId a, JobId b) { return problem.denser(a, b); };
    std::priority_queue<JobId, std::vector<JobId>, decltype(denser)> kept(denser);
    std::vector<Time> shed(problem.size());

    Time load = 0;
    for (JobId job = 0; job < problem.size(); ++job) {
        kept.push(job);
        load += problem.processing[job];
        while (load > capacity(problem, job)) {
            const JobId worst = kept.top();
            const Time part = std::min(problem.processing[worst] - shed[worst],
                                       static_cast<Time>(load - capacity(problem, job)));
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

}  // namespace

std::size_t most_on_time(const Problem& problem) {
    std::priority_queue<Time> kept;
    Time load = 0;
    for (JobId job = 0; job < problem.size(); ++job) {
        kept.push(problem.processing[job]);
        load += problem.processing[job];
        if (load > capacity(problem, job)) {
            load -= kept.top();
            kept.pop();
        }
    }
    return kept.size();
}

Weight pooled_bound(const Problem& problem) {
    const auto tardy_jobs = static_cast<std::ptrdiff_t>(problem.size() - most_on_time(problem));
    if (problem.unit_weights()) return tardy_jobs;
    std::vector<Weight> weights = problem.weight;
    std::nth_element(weights.begin(), weights.begin() + tardy_jobs, weights.end());
    const Weight lightest = std::accumulate(weights.begin(), weights.begin() + tardy_jobs, Weight{0});
    return std::max(lightest, fractional_bound(problem));
}

}  // namespace dfga

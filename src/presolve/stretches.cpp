#include "presolve/stretches.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace dfga {

std::vector<Stretch> independent_stretches(const Problem& problem) {
    if (problem.size() == 0) return {};
    if (!problem.has_releases()) return {{0, problem}};
    std::vector<Stretch> stretches;
    Time origin = problem.release.back();
    for (auto end = static_cast<JobId>(problem.size()), first = end; first-- > 0;) {
        origin = std::min(origin, problem.release[first]);
        if (first > 0 && problem.due[first - 1] > origin) continue;
        std::vector<JobId> jobs(end - first);
        std::iota(jobs.begin(), jobs.end(), first);
        Problem part = problem.part(jobs, problem.machines);
        for (auto* times : {&part.release, &part.due}) {
            for (Time& time : *times) time -= origin;
        }
        if (std::count(part.processing.begin(), part.processing.end(), 0) == 0) part.forget_zero_releases();
        stretches.push_back({first, std::move(part)});
        end = first;
    }
    std::reverse(stretches.begin(), stretches.end());
    return stretches;
}

std::vector<Sequences> split(const std::vector<Stretch>& stretches, const Sequences& whole) {
    std::vector<Sequences> parts(stretches.size());
    std::vector<const std::vector<JobId>*> last_machine(stretches.size());
    for (const auto& sequence : whole) {
        for (const JobId job : sequence) {
            const auto after = std::partition_point(stretches.begin(), stretches.end(),
                                                    [&](const Stretch& each) { return each.first <= job; });
            const auto at = static_cast<std::size_t>(after - stretches.begin()) - 1;
            if (std::exchange(last_machine[at], &sequence) != &sequence) parts[at].emplace_back();
            parts[at].back().push_back(job - stretches[at].first);
        }
    }
    for (std::size_t at = 0; at < parts.size(); ++at) {
        if (parts[at].empty()) continue;
        parts[at].resize(stretches[at].problem.machines);
        if (stretches[at].problem.has_releases()) continue;
        for (auto& sequence : parts[at]) std::sort(sequence.begin(), sequence.end());
    }
    return parts;
}

void append(const Stretch& stretch, const Sequences& part, Sequences& whole) {
    for (std::size_t machine = 0; machine < part.size(); ++machine) {
        for (const JobId job : part[machine]) whole[machine].push_back(stretch.first + job);
    }
}

}  // namespace dfga

#include "methods/presolve/dominance.hpp"

#include <algorithm>
#include <queue>

namespace dfga {
namespace {

constexpr std::size_t kWeightClasses = 16;

/// Ascending, and ending with the greatest weight.
std::vector<Weight> weight_classes(std::vector<Weight> weights) {
    std::sort(weights.begin(), weights.end());
    std::vector<Weight> classes;
    for (std::size_t at = 1; at <= kWeightClasses; ++at)
        classes.push_back(weights[(weights.size() - 1) * at / kWeightClasses]);
    classes.erase(std::unique(classes.begin(), classes.end()), classes.end());
    return classes;
}

}  // namespace

std::vector<bool> dominated_jobs(const Problem& problem, std::size_t most) {
    std::vector<bool> dominated(problem.size());

    if (4 * most >= problem.size()) return dominated;  // Too few to repay the search.
    const std::vector<Weight> classes = weight_classes(problem.weight);
    // For each class, the shortest jobs so far that are at least that heavy.
    std::vector<std::priority_queue<Time>> shortest(classes.size());
    for (std::size_t job = problem.size(); job-- > 0;) {
        const Time length = problem.processing[job];
        const auto& rivals =
            shortest[std::lower_bound(classes.begin(), classes.end(), problem.weight[job]) - classes.begin()];
        dominated[job] = rivals.size() == most && rivals.top() <= length;
        for (std::size_t at = 0; !dominated[job] && at < classes.size() && classes[at] <= problem.weight[job];
             ++at) {
            shortest[at].push(length);
            if (shortest[at].size() > most) shortest[at].pop();
        }
    }
    return dominated;
}

}  // namespace dfga

#include "methods/hybrid/bounds/margins.hpp"

#include <algorithm>
#include <cmath>

#include "methods/hybrid/bounds/energy_lp.hpp"
#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::margins;

bool is_split(double share) {
    return share > 1e-6 && share < 1 - 1e-6;
}

struct Drop {
    double time;
    double size;
};

std::vector<Drop> drops_of(const std::vector<PricedInterval>& prices, double near) {
    std::vector<Drop> drops;
    for (std::size_t at = 0; at < prices.size(); ++at) {
        const Drop drop = {
            static_cast<double>(prices[at].end),
            prices[at].weight_per_tick - (at + 1 < prices.size() ? prices[at + 1].weight_per_tick : 0)};
        if (drop.size <= 0) continue;
        if (drops.empty() || drop.time - drops.back().time >= near) {
            drops.push_back(drop);
        } else {
            drops.back().size += drop.size;
        }
    }
    return drops;
}

Problem with_margins(Problem problem, const std::vector<PricedInterval>& prices, double gap) {
    const double job_ticks = problem.mean_processing();
    const std::vector<Drop> drops = drops_of(prices, kNear * job_ticks);
    if (drops.empty()) return problem;
    const double waste = gap / static_cast<double>(drops.size() * problem.machines);
    for (JobId job = 0; job < problem.size(); ++job) {
        const Time middle = problem.due[job] - problem.processing[job] / 2;
        const auto distance = [&](const Drop& drop) {
            return std::abs(drop.time - static_cast<double>(middle));
        };
        const Drop& nearest =
            *std::min_element(drops.begin(), drops.end(),
                              [&](const Drop& a, const Drop& b) { return distance(a) < distance(b); });
        const auto margin = static_cast<Time>(std::min(waste / nearest.size, kWidestMargin * job_ticks));
        problem.due[job] = std::max(
            {problem.due[job] - margin, problem.processing[job], job > 0 ? problem.due[job - 1] : 0});
    }
    return problem;
}

}  // namespace

std::vector<JobId> select_with_margins(const Problem& problem, const std::vector<PricedInterval>& prices,
                                       double relaxed_weight, const EnergyBasis& basis, Weight target,
                                       Random& random, const StopRule& stop) {
    const Problem tighter = with_margins(problem, prices, static_cast<double>(target) - relaxed_weight);
    EnergyLp lp(tighter, stop, basis);
    std::vector<JobId> jobs;
    if (lp.solve(problem.total_weight()) != LpState::solved) return jobs;
    // Early jobs are rounded up, since they are short and their margins wide. Late ones make up for it.
    double carried = 1 + 2 * random.unit();
    Weight tardy = problem.total_weight();
    for (JobId job = 0; job < problem.size(); ++job) {
        const double share = lp.shares()[job];
        if (is_split(share) ? (carried += share) < 1 : share < 0.5) continue;
        if (is_split(share)) --carried;
        jobs.push_back(job);
        tardy -= problem.weight[job];
    }
    for (auto at = std::ssize(jobs); at-- > 0;) {
        const JobId job = jobs[at];
        if (!is_split(lp.shares()[job]) || tardy + problem.weight[job] > target) continue;
        tardy += problem.weight[job];
        jobs.erase(jobs.begin() + at);
    }
    std::stable_sort(jobs.begin(), jobs.end(),
                     [&](JobId a, JobId b) { return problem.latest_start(a) < problem.latest_start(b); });
    return jobs;
}

}  // namespace dfga

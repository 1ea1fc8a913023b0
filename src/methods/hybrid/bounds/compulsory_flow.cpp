#include "methods/hybrid/bounds/compulsory_flow.hpp"

#include <algorithm>
#include <limits>
#include <queue>

#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::flow;

/// Successive shortest paths, on costs that the potentials keep from being negative.
class Network {
public:
    explicit Network(std::size_t nodes) : out_(nodes), potential_(nodes) {}

    /// From an earlier node to a later one. Returns its number.
    std::size_t add(std::size_t from, std::size_t to, std::size_t capacity, Weight cost) {
        out_[from].push_back(arcs_.size());
        arcs_.push_back({to, capacity, cost});
        out_[to].push_back(arcs_.size());
        arcs_.push_back({from, 0, -cost});
        return arcs_.size() - 2;
    }

    /// Before any flow, all arcs lead forwards.
    void find_potentials() {
        for (std::size_t node = 0; node < out_.size(); ++node) {
            for (const std::size_t at : out_[node]) {
                const Arc& arc = arcs_[at];
                if (arc.room > 0)
                    potential_[arc.to] = std::min(potential_[arc.to], potential_[node] + arc.cost);
            }
        }
    }

    /// Sends one unit from the first node to the last, which idle arcs always allow.
    void augment() {
        std::vector<Weight> distance(out_.size(), std::numeric_limits<Weight>::max());
        std::vector<std::size_t> reached_by(out_.size());
        using Label = std::pair<Weight, std::size_t>;
        std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
        for (queue.emplace(distance[0] = 0, 0); !queue.empty();) {
            const auto [length, node] = queue.top();
            queue.pop();
            if (length > distance[node]) continue;
            for (const std::size_t at : out_[node]) {
                const Arc& arc = arcs_[at];
                const Weight further = length + arc.cost + (potential_[node] - potential_[arc.to]);
                if (arc.room == 0 || further >= distance[arc.to]) continue;
                queue.emplace(distance[arc.to] = further, arc.to);
                reached_by[arc.to] = at;
            }
        }
        for (std::size_t node = 0; node < out_.size(); ++node) potential_[node] += distance[node];
        for (std::size_t node = out_.size() - 1; node != 0; node = arcs_[reached_by[node] ^ 1U].to) {
            --arcs_[reached_by[node]].room;
            ++arcs_[reached_by[node] ^ 1U].room;
        }
    }

    [[nodiscard]] bool is_full(std::size_t arc) const { return arcs_[arc].room == 0; }
    [[nodiscard]] Weight potential(std::size_t node) const { return potential_[node]; }

private:
    /// Its reverse is the other of its pair.
    struct Arc {
        std::size_t to;
        std::size_t room;
        Weight cost;
    };

    std::vector<Arc> arcs_;
    std::vector<std::vector<std::size_t>> out_;
    std::vector<Weight> potential_;
};

Time earliest_end(const Problem& problem, JobId job) {
    return problem.release[job] + problem.processing[job];
}

}  // namespace

bool CompulsoryFlow::supports(const Problem& problem) {
    if (!problem.has_releases() || problem.size() * problem.machines > kMostJobsTimesMachines ||
        problem.total_weight() > std::numeric_limits<Weight>::max() / 4)
        return false;
    double compulsory = 0;
    for (JobId job = 0; job < problem.size(); ++job)
        compulsory +=
            static_cast<double>(std::max<Time>(earliest_end(problem, job) - problem.latest_start(job), 0));
    return compulsory > kLeastCompulsory * problem.mean_processing() * static_cast<double>(problem.size());
}

CompulsoryFlow::CompulsoryFlow(const Problem& problem, const StopRule& stop) {
    const auto has_part = [&](JobId job) { return problem.latest_start(job) < earliest_end(problem, job); };
    std::vector<Time> times = {0};
    for (JobId job = 0; job < problem.size(); ++job) {
        if (has_part(job)) times.insert(times.end(), {problem.latest_start(job), earliest_end(problem, job)});
    }
    std::sort(times.begin(), times.end());
    times.erase(std::unique(times.begin(), times.end()), times.end());
    const auto node = [&](Time time) {
        return static_cast<std::size_t>(std::lower_bound(times.begin(), times.end(), time) - times.begin());
    };
    Network network(times.size());
    for (std::size_t at = 1; at < times.size(); ++at) network.add(at - 1, at, problem.machines + 1, 0);
    std::vector<std::size_t> arcs(problem.size());
    for (JobId job = 0; job < problem.size(); ++job) {
        if (has_part(job))
            arcs[job] = network.add(node(problem.latest_start(job)), node(earliest_end(problem, job)), 1,
                                    -problem.weight[job]);
    }
    network.find_potentials();
    for (std::size_t machine = 0; machine < problem.machines && !stop.reached(); ++machine) network.augment();
    for (std::size_t at = 1; at < times.size(); ++at)
        multipliers.push_back(
            {times[at], static_cast<double>(network.potential(at - 1) - network.potential(at)) /
                            static_cast<double>(times[at] - times[at - 1])});
    for (JobId job = 0; job < problem.size(); ++job) {
        if (!has_part(job) || network.is_full(arcs[job])) jobs.push_back(job);
    }
    std::stable_sort(jobs.begin(), jobs.end(),
                     [&](JobId a, JobId b) { return problem.latest_start(a) < problem.latest_start(b); });
}

}  // namespace dfga

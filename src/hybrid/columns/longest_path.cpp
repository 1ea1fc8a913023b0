#include "hybrid/columns/longest_path.hpp"

#include <algorithm>
#include <numeric>

#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::paths;

Time grid_for(const Problem& problem) {
    auto span = static_cast<double>(problem.due.back());
    for (JobId job = 0; job < problem.size(); ++job)
        span += static_cast<double>(problem.latest_start(job) - problem.release[job]);
    const double finest = problem.mean_processing() / kMostStepsPerJob;
    if (finest < 1 && span <= kMostArcsOnEveryTick) return 1;
    return 1 + static_cast<Time>(std::max(span / kMostArcs, finest));
}

}  // namespace

bool LongestPath::suits(const Problem& problem) {
    return problem.size() <= (grid_for(problem) == 1 ? kMostJobsOnEveryTick : kMostJobsOnAGrid);
}

LongestPath::LongestPath(const Problem& problem)
    : Pricing(problem),
      grid_(grid_for(problem)),
      labels_(static_cast<std::size_t>(problem.due.back() / grid_) + 1) {
    std::vector<std::vector<Arc>> ending(labels_.size());
    for (JobId job = 0; job < problem.size(); ++job) {
        const Time length = problem.processing[job] / grid_;
        for (Time start = problem.release[job] / grid_;
             length > 0 && start <= problem.latest_start(job) / grid_; ++start)
            ending[static_cast<std::size_t>(start + length)].push_back(
                {job, static_cast<std::uint32_t>(start)});
    }
    for (const auto& arcs : ending) {
        arcs_.insert(arcs_.end(), arcs.begin(), arcs.end());
        arcs_end_.push_back(arcs_.size());
    }
}

bool LongestPath::optimise() {
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (problem_.processing[job] < grid_) price[job] = 0;  // It is on no path, so it must cost nothing.
    }
    // No real schedule collects more, and repeated jobs could otherwise overflow.
    most_profit_ = std::accumulate(price.begin(), price.end(), std::int64_t{0});
    Label label = labels_.front() = {0, 0, {kNoJob, 0}, {kNoJob, 0}};
    for (std::size_t time = 1; time < labels_.size(); ++time) {
        for (std::size_t at = arcs_end_[time - 1]; at < arcs_end_[time]; ++at) {
            const Arc arc = arcs_[at];
            const Label& before = labels_[arc.from];
            const std::int64_t profit =
                std::min(price[arc.job] + (before.last.job == arc.job ? before.second_profit : before.profit),
                         most_profit_);
            if (profit <= label.second_profit) continue;
            if (profit > label.profit) {
                label = arc.job == label.last.job ? Label{profit, label.second_profit, arc, label.second_last}
                                                  : Label{profit, label.profit, arc, label.last};
            } else if (arc.job != label.last.job) {
                label.second_profit = profit;
                label.second_last = arc;
            }
        }
        labels_[time] = label;
    }
    return true;
}

std::int64_t LongestPath::collectable(std::size_t /*jobs*/, Time limit) const {
    return labels_[static_cast<std::size_t>(grid_ == 1 ? limit : limit / grid_)].profit;
}

std::vector<JobId> LongestPath::best_sequence(std::size_t /*jobs*/, Time limit) const {
    std::vector<JobId> sequence;
    for (Arc arc = labels_[static_cast<std::size_t>(limit / grid_)].last; arc.job != kNoJob;) {
        sequence.push_back(arc.job);
        const Label& before = labels_[arc.from];
        arc = before.last.job == arc.job ? before.second_last : before.last;
    }
    std::reverse(sequence.begin(), sequence.end());
    return sequence;
}

}  // namespace dfga

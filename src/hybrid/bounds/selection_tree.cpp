#include "hybrid/bounds/selection_tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::tree;

constexpr double kWhole = 1e-5;

/// Some optimum has no job on time without the jobs that dominate it.
void settle(const Problem& problem, Restrictions& restrictions, JobId job, Fixing fixing) {
    restrictions.fixings[job] = fixing;
    for (JobId other = 0; other < restrictions.fixings.size(); ++other) {
        if (fixing == Fixing::on_time ? problem.dominates(other, job) : problem.dominates(job, other))
            restrictions.fixings[other] = fixing;
    }
}

}  // namespace

SelectionTree::SelectionTree(const Problem& problem, SelectionLp& lp, std::size_t most_bytes)
    : problem_(problem),
      lp_(lp),
      most_nodes_(most_bytes / 4 / (sizeof(Node) + sizeof(Open))),
      restrictions_(0) {
    restart();
}

void SelectionTree::learn(const News& news) {
    if (!news.cuts.empty() && lp_.add(news.cuts)) restart();
}

void SelectionTree::restart() {
    nodes_.clear();
    open_ = {};
    current_.reset();
    least_leaf_ = std::numeric_limits<Weight>::max();
    add(0, {kNoJob, true, 0}, bound());
    resume();
}

std::size_t SelectionTree::step(Weight to_beat) {
    const std::size_t before = lp_.work();
    if (!current_) {
        current_ = open_.top();
        open_.pop();
        restrictions_ = restrictions_of(current_->node);
        lp_.restrict(restrictions_);
    }
    const LpState state = lp_.solve(to_beat);
    current_->bound = std::max(current_->bound, state == LpState::failed ? 0 : lp_.bound());
    if (state == LpState::unfinished) {
        prove(std::min({least_leaf_, to_beat, current_->bound, open_.empty() ? to_beat : open_.top().bound}));
        return lp_.work() - before;
    }
    const Open open = *std::exchange(current_, std::nullopt);
    if (state == LpState::failed) {
        least_leaf_ = std::min(least_leaf_, open.bound);
    } else if (open.bound < to_beat) {
        visit(open, to_beat);
    }
    root_solved_ = root_solved_ || state == LpState::solved;
    const Weight ceiling = std::min(least_leaf_, to_beat);
    prove(open_.empty() ? ceiling : std::min(ceiling, open_.top().bound));
    if (open_.empty() || open_.top().bound >= to_beat || nodes_.size() > most_nodes_) finish();
    return lp_.work() - before + 60 * problem_.size();
}

Restrictions SelectionTree::restrictions_of(std::size_t node) const {
    Restrictions restrictions(problem_.job_count());
    for (; node != 0; node = nodes_[node].parent) {
        const auto [job, more, limit] = nodes_[node].decision;
        if (job != kNoJob) {
            settle(problem_, restrictions, job, more ? Fixing::on_time : Fixing::tardy);
        } else if (more) {
            restrictions.least = std::max(restrictions.least, limit);
        } else {
            restrictions.most = std::min(restrictions.most, limit);
        }
    }
    return restrictions;
}

void SelectionTree::add(std::size_t parent, Decision decision, Weight bound) {
    open_.push({bound, nodes_.size()});
    nodes_.push_back({parent, decision});
}

void SelectionTree::visit(const Open& open, Weight to_beat) {
    const Restrictions& restrictions = restrictions_;
    const Weight bound = open.bound;
    const std::vector<double>& shares = lp_.shares();
    const double count = std::accumulate(shares.begin(), shares.end(), 0.0);
    const auto fewer = static_cast<std::int64_t>(count + kWhole);
    // With equal weights the count is the objective, and a limit on it would leave the prices meaningless.
    if (!problem_.unit_weights() && count - static_cast<double>(fewer) > kWhole &&
        fewer >= restrictions.least && fewer < restrictions.most) {
        add(open.node, {kNoJob, true, fewer + 1}, bound);
        add(open.node, {kNoJob, false, fewer}, bound);
        return;
    }
    std::vector<JobId> split_jobs;
    for (JobId job = 0; job < shares.size(); ++job) {
        if (restrictions.fixings[job] == Fixing::open && shares[job] > kWhole && shares[job] < 1 - kWhole)
            split_jobs.push_back(job);
    }
    // With modes, the packing takes its selections from the pooled problem.
    if (!problem_.modes && (open_.empty() || bound <= open_.top().bound)) select(bound, count);
    if (split_jobs.empty()) {
        least_leaf_ = std::min(least_leaf_, bound);
    } else {
        branch(open.node, bound, split_jobs, restrictions, to_beat);
    }
}

// Tries the most split jobs both ways, and takes the one that raises both sides most.
void SelectionTree::branch(std::size_t node, Weight bound, const std::vector<JobId>& split_jobs,
                           const Restrictions& restrictions, Weight to_beat) {
    std::vector<std::pair<double, JobId>> candidates;
    for (const JobId job : split_jobs) {
        const double share = lp_.shares()[job];
        candidates.emplace_back(-std::min(share, 1 - share) * static_cast<double>(problem_.weight_of(job)),
                                job);
    }
    std::sort(candidates.begin(), candidates.end());
    candidates.resize(std::min<std::size_t>(candidates.size(), kMostJobsProbed));
    const double here = lp_.tardy_weight();
    const double room = std::max(static_cast<double>(to_beat - 1) - here, 0.0) + kWhole;
    double best_score = -1;
    JobId best_job = candidates.front().second;
    bool on_time_first = lp_.shares()[best_job] > 0.5;
    for (const auto& [split, job] : candidates) {
        if (candidates.size() == 1) break;
        const auto rise = [&, probed = job](Fixing fixing) {
            Restrictions probe = restrictions;
            settle(problem_, probe, probed, fixing);
            lp_.restrict(probe);
            return lp_.resolve() ? std::clamp((lp_.tardy_weight() - here) / room, kWhole, 1.0) : kWhole;
        };
        const double if_tardy = rise(Fixing::tardy);
        const double if_on_time = rise(Fixing::on_time);
        if (if_tardy * if_on_time > best_score) {
            best_score = if_tardy * if_on_time;
            best_job = job;
            on_time_first = if_on_time <= if_tardy;
        }
    }
    add(node, {best_job, !on_time_first, 0}, bound);
    add(node, {best_job, on_time_first, 0}, bound);
}

void SelectionTree::select(Weight bound, double count) {
    std::optional<Selection>& selection = found().selection;
    if (selection && selection->tardy_weight < bound) return;
    std::vector<JobId> jobs(problem_.size());
    std::iota(jobs.begin(), jobs.end(), 0);
    const auto end = jobs.begin() + std::min<std::ptrdiff_t>(std::llround(count), std::ssize(jobs));
    const std::vector<double>& shares = lp_.shares();
    std::nth_element(jobs.begin(), end, jobs.end(),
                     [&](JobId a, JobId b) { return std::pair(shares[a], a) > std::pair(shares[b], b); });
    jobs.erase(end, jobs.end());
    std::sort(jobs.begin(), jobs.end());
    selection = {std::move(jobs), bound};
}

}  // namespace dfga

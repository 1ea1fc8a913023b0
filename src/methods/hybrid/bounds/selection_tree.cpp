#include "methods/hybrid/bounds/selection_tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "methods/hybrid/tuning.hpp"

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
    if (!own_lp_ && !news.cuts.empty() && lp_.add(news.cuts)) restart();
}

void SelectionTree::restart() {
    nodes_.clear();
    kept_nodes_ = 0;
    open_ = {};
    current_.reset();
    probing_.reset();
    least_leaf_ = elsewhere_ = std::numeric_limits<Weight>::max();
    restarted_ = true;
    add(0, {kNoJob, true, 0}, bound());
    resume();
}

std::unique_ptr<SelectionTree> SelectionTree::replica(std::size_t /*number*/) const {
    if (finished() || open_.size() < 2) return nullptr;
    std::unique_ptr<SelectionLp> lp = lp_.copy();
    auto tree = std::make_unique<SelectionTree>(problem_, *lp);
    tree->enlist_like(*this);
    tree->own_lp_ = std::move(lp);
    tree->most_nodes_ = most_nodes_;
    tree->open_ = {};
    return tree;
}

void SelectionTree::share_out(std::vector<std::unique_ptr<SelectionTree>>& trees) {
    if (std::exchange(trees.front()->restarted_, false)) trees.resize(1);
    if (trees.size() == 1) return;
    std::size_t nodes = 0;
    Weight to_beat = std::numeric_limits<Weight>::max();
    for (const auto& tree : trees) {
        tree->forget_closed_nodes();
        nodes += tree->nodes_.size();
        to_beat = std::min(to_beat, tree->to_beat_);
    }
    const bool full = nodes > trees.front()->most_nodes_;
    std::vector<Branch> best;
    for (std::size_t taken = 0; taken < kMostNodesDealt && !full; ++taken) {
        for (const auto& tree : trees) {
            if (!tree->open_.empty()) best.push_back(tree->take_best());
        }
    }
    std::ranges::stable_sort(best, {}, &Branch::bound);
    // Those that are in the middle of a node come last.
    std::vector<SelectionTree*> takers;
    for (const bool busy : {false, true}) {
        for (const auto& tree : trees) {
            if (tree->current_.has_value() == busy) takers.push_back(tree.get());
        }
    }
    for (std::size_t at = best.size(); at-- > 0;) takers[at % takers.size()]->graft(best[at]);
    for (const auto& tree : trees) {
        tree->elsewhere_ = std::numeric_limits<Weight>::max();
        for (const auto& other : trees) {
            if (other != tree) tree->elsewhere_ = std::min(tree->elsewhere_, other->least_bound());
        }
        tree->prove(std::min({tree->least_bound(), tree->elsewhere_, to_beat}));
        if (full || (tree->open_.empty() && !tree->current_)) {
            tree->finish();
        } else if (tree->finished()) {
            tree->resume();
        }
    }
}

// Each node that moves leaves its path behind. The order stays, since it breaks ties.
void SelectionTree::forget_closed_nodes() {
    if (nodes_.size() <= 2 * kept_nodes_) return;
    std::vector<Open> open;
    for (; !open_.empty(); open_.pop()) open.push_back(open_.top());
    std::vector<bool> needed(nodes_.size());
    for (const Open& each : open) needed[each.node] = true;
    needed[current_ ? current_->node : 0] = true;
    for (std::size_t node = nodes_.size(); node-- > 0;) {
        if (needed[node]) needed[nodes_[node].parent] = true;
    }
    std::vector<std::size_t> moved_to(nodes_.size());
    kept_nodes_ = 0;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
        if (!needed[node]) continue;
        moved_to[node] = kept_nodes_;
        nodes_[kept_nodes_++] = {moved_to[nodes_[node].parent], nodes_[node].decision};
    }
    nodes_.resize(kept_nodes_);
    for (const Open& each : open) open_.push({each.bound, moved_to[each.node]});
    if (current_) current_->node = moved_to[current_->node];
}

SelectionTree::Branch SelectionTree::take_best() {
    Branch branch = {open_.top().bound, {}};
    for (std::size_t node = open_.top().node; node != 0; node = nodes_[node].parent)
        branch.decisions.push_back(nodes_[node].decision);
    std::ranges::reverse(branch.decisions);
    open_.pop();
    return branch;
}

void SelectionTree::graft(const Branch& branch) {
    std::size_t node = 0;
    for (const Decision& decision : branch.decisions) {
        nodes_.push_back({node, decision});
        node = nodes_.size() - 1;
    }
    open_.push({branch.bound, node});
}

Weight SelectionTree::least_bound() const {
    const Weight least = open_.empty() ? least_leaf_ : std::min(least_leaf_, open_.top().bound);
    return current_ ? std::min(least, current_->bound) : least;
}

std::size_t SelectionTree::step(Weight to_beat) {
    const std::size_t before = lp_.work();
    to_beat_ = to_beat;
    if (!current_) {
        current_ = open_.top();
        open_.pop();
        restrictions_ = restrictions_of(current_->node);
        lp_.restrict(restrictions_);
    }
    const bool done = probing_ ? probe(*current_, *probing_, to_beat) : solve(*current_, to_beat);
    if (done) {
        current_.reset();
        probing_.reset();
        if (open_.empty() || open_.top().bound >= to_beat || nodes_.size() > most_nodes_) finish();
    }
    prove(std::min({least_bound(), elsewhere_, to_beat}));
    return lp_.work() - before + (done ? 60 * problem_.size() : 0);
}

bool SelectionTree::solve(Open& open, Weight to_beat) {
    const LpState state = lp_.solve(to_beat);
    if (state == LpState::failed) {
        least_leaf_ = std::min(least_leaf_, open.bound);
        return true;
    }
    open.bound = std::max(open.bound, lp_.bound());
    if (state == LpState::unfinished) return false;
    root_solved_ = true;
    return open.bound >= to_beat || visit(open);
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

bool SelectionTree::visit(const Open& open) {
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
        return true;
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
        return true;
    }
    std::ranges::sort(split_jobs, {}, [&](JobId job) {
        return std::pair(
            -std::min(shares[job], 1 - shares[job]) * static_cast<double>(problem_.weight_of(job)), job);
    });
    const Decision likeliest = {split_jobs.front(), shares[split_jobs.front()] > 0.5, 0};
    split_jobs.resize(split_jobs.size() == 1 ? 0 : std::min(split_jobs.size(), kMostJobsProbed));
    std::ranges::reverse(split_jobs);
    probing_ = {std::move(split_jobs), lp_.tardy_weight(), likeliest};
    return false;
}

// One side of one job at a time, since all of them could take longer than a generation.
bool SelectionTree::probe(const Open& open, Probing& probing, Weight to_beat) {
    if (probing.candidates.empty()) {
        add(open.node, {probing.best.job, !probing.best.more, 0}, open.bound);
        add(open.node, probing.best, open.bound);
        return true;
    }
    const JobId job = probing.candidates.back();
    Restrictions tried = restrictions_;
    settle(problem_, tried, job, probing.rise_if_tardy ? Fixing::on_time : Fixing::tardy);
    lp_.restrict(tried);
    const double room = std::max(static_cast<double>(to_beat - 1) - probing.tardy_weight, 0.0) + kWhole;
    const double rise =
        lp_.resolve() ? std::clamp((lp_.tardy_weight() - probing.tardy_weight) / room, kWhole, 1.0) : kWhole;
    const std::optional<double> if_tardy = std::exchange(probing.rise_if_tardy, rise);
    if (!if_tardy) return false;
    if (*if_tardy * rise > probing.best_score) {
        probing.best_score = *if_tardy * rise;
        probing.best = {job, rise <= *if_tardy, 0};
    }
    probing.rise_if_tardy.reset();
    probing.candidates.pop_back();
    return false;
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

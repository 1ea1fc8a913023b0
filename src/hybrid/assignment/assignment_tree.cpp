#include "hybrid/assignment/assignment_tree.hpp"

#include <algorithm>
#include <cmath>

#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::assignment;

/// One tick if the tables are then small enough.
Time grid_for(const Problem& problem) {
    double cells = 0;
    for (JobId mode = 0; mode < problem.size(); ++mode)
        cells += static_cast<double>(problem.latest_start(mode));
    if (problem.has_releases()) {
        double slack = 0;
        for (JobId mode = 0; mode < problem.size(); ++mode)
            slack += static_cast<double>(problem.latest_start(mode) - problem.release[mode]);
        cells = std::min(cells, 2 * slack);
    }
    return 1 + static_cast<Time>(std::max({cells / kMostCells, problem.mean_processing() / kMostStepsPerJob,
                                           static_cast<double>(problem.horizon()) / kLongestRow}));
}

}  // namespace

bool AssignmentTree::supports(const Problem& problem) {
    if (!problem.modes || problem.job_count() > kMostJobs) return false;
    std::size_t pairs = 0;
    for (const MachineType& type : problem.types()) pairs += type.size() * type.machines;
    const auto grid = static_cast<double>(grid_for(problem));
    return pairs <= kMostPairs &&
           (grid == 1 || pairs <= kPairsOnAnyGrid || grid * kFewestStepsPerJob <= problem.mean_processing());
}

AssignmentTree::AssignmentTree(const Problem& problem, const std::vector<double>& costs, Weight known,
                               const Kernels& kernels)
    : problem_(problem),
      node_(problem, grid_for(problem)),
      relaxation_(problem, node_, costs, kernels),
      root_prices_(relaxation_.prices()),
      to_beat_(problem.total_weight()) {
    prove(known);
}

std::size_t AssignmentTree::step(Weight to_beat) {
    to_beat_ = std::min(to_beat_, to_beat);
    target_ = std::min(target_, to_beat_ - 1);
    bool alive = true;
    if (in_round_) {
        alive = advance_node();
    } else {
        begin_round();
        alive = relaxation_.restart(root_prices_, target_);
    }
    if (at_root_ && node_steps_ > 0) prove(std::min(relaxation_.bound(), target_ + 1));
    for (; !alive && !waiting_.empty(); waiting_.pop_back()) {
        node_.undo(waiting_.back().mark);
        alive = enter(waiting_.back().branch, waiting_.back().prices);
    }
    if (!alive && !finished()) {
        prove(target_ + 1);
        if (at_root_) root_prices_ = relaxation_.prices();
        if (round_work_ < kRoundGrowth * last_round_work_ + 1) reach_ = std::min(2 * reach_, to_beat_);
        last_round_work_ = round_work_;
        in_round_ = false;
    }
    if (bound() >= to_beat_) finish();
    const std::size_t work = relaxation_.take_work() + std::exchange(work_, 0);
    round_work_ += work;
    return work;
}

// A bound of 0 says nothing of the prices, which may all be 0. So whether all jobs fit is asked first.
void AssignmentTree::begin_round() {
    node_.undo(0);
    target_ = bound() == 0 ? 0 : reach_ == 0 ? to_beat_ - 1 : std::min(bound() + reach_, to_beat_) - 1;
    in_round_ = at_root_ = true;
    node_steps_ = round_work_ = 0;
}

bool AssignmentTree::advance_node() {
    ++node_steps_;
    if (!relaxation_.ascend(target_)) return false;
    offer_last_choice();
    const bool settled = relaxation_.stalled() >= (at_root_ ? kRootPatience : kNodePatience) ||
                         (!at_root_ && node_steps_ >= kMostNodeSteps);
    if (at_root_) prove(std::min(relaxation_.bound(), target_ + 1));
    if (!settled && node_steps_ % kStepsPerFixing != 0) return true;
    if (at_root_) root_prices_ = relaxation_.prices();
    if (at_root_ || !found().infeasible) suggest_start();
    if (!relaxation_.fix(target_)) return false;
    if (!settled) return true;
    if (reach_ == 0 && bound() > 0) {
        reach_ = 1 + (to_beat_ - bound()) / kFirstReachesInGap;
        in_round_ = false;
        return true;
    }

    const std::optional<Branch> branch = choose_branch();
    if (!branch || problem_.has_releases()) {
        const Fit fit = offer(gathered([](JobId) { return std::optional<Pair>(); }));
        if (!branch && fit == Fit::unknown) finish();
        if (!branch || fit == Fit::no) return false;
    }
    waiting_.push_back({{branch->job, branch->pair, !branch->yes}, node_.mark(), relaxation_.prices()});
    at_root_ = false;
    return enter(*branch, waiting_.back().prices);
}

bool AssignmentTree::enter(const Branch& branch, std::span<const float> prices) {
    node_steps_ = 0;
    if (!branch.pair) {
        branch.yes ? node_.require(branch.job) : node_.give_up(branch.job);
    } else if (branch.yes) {
        node_.assign(*branch.pair);
    } else {
        // The other side has covered the machines that are just like this one.
        std::vector<Pair> alike;
        for (const Pair pair : node_.pairs_of(branch.job)) {
            if (node_.interchangeable(node_.machine(pair), node_.machine(*branch.pair)))
                alike.push_back(pair);
        }
        for (const Pair pair : alike) node_.bar(pair);
    }
    return relaxation_.restart(prices, target_);
}

std::optional<AssignmentTree::Branch> AssignmentTree::choose_branch() const {
    std::optional<Branch> best;
    float most = -1;
    for (JobId job = 0; job < node_.jobs(); ++job) {
        if (node_.decided(job)) continue;
        std::optional<Pair> likeliest;
        float cover = 0;
        for (const Pair pair : node_.pairs_of(job)) {
            if (node_.choice(pair) != Choice::open) continue;
            cover += relaxation_.share(pair);
            if (!likeliest || relaxation_.share(pair) > relaxation_.share(*likeliest)) likeliest = pair;
        }
        const auto consider = [&](const Branch& branch, float share, float emphasis) {
            const float score =
                emphasis * std::max(std::min(share, 1 - share), 0.0F) * relaxation_.prices()[job];
            if (score > most) best = branch;
            most = std::max(most, score);
        };
        if (!node_.required(job)) consider({job, std::nullopt, cover > 0.5F}, cover, kSelectionEmphasis);
        consider({job, likeliest, true}, relaxation_.share(likeliest.value()), 1);
    }
    return best;
}

template <class PairFor>
Sequences AssignmentTree::gathered(PairFor pair_for) const {
    Sequences sequences(problem_.machines);
    for (JobId job = 0; job < node_.jobs(); ++job) {
        if (node_.tardy(job)) continue;
        const std::optional<Pair> pair =
            node_.decided(job) ? *std::ranges::find(node_.pairs_of(job), Choice::forced,
                                                    [&](Pair each) { return node_.choice(each); })
                               : pair_for(job);
        if (pair) sequences[node_.machine(*pair)].push_back(node_.item(*pair).mode);
    }
    return sequences;
}

Fit AssignmentTree::offer(Sequences sequences) {
    Fit all = Fit::yes;
    for (std::vector<JobId>& sequence : sequences) {
        work_ += 100 * sequence.size();
        const Fit fit = order_on_one_machine(problem_, sequence, kMostOrderingNodes);
        if (fit == Fit::no) return fit;
        if (fit == Fit::unknown) all = fit;
    }
    if (const Weight tardy = problem_.tardy_weight(sequences); all == Fit::yes && tardy < to_beat_) {
        to_beat_ = tardy;
        target_ = std::min(target_, tardy - 1);
        found().schedule = std::move(sequences);
    }
    return all;
}

// Without its second copies of jobs, what the machines took is nearly a schedule.
void AssignmentTree::offer_last_choice() {
    std::vector<std::optional<Pair>> pairs(node_.jobs());
    for (const Pair pair : relaxation_.taken()) pairs[node_.item(pair).job] = pair;
    Weight tardy = node_.lost();
    for (JobId job = 0; job < node_.jobs(); ++job)
        tardy += node_.decided(job) || pairs[job] ? 0 : node_.weight(job);
    if (tardy < to_beat_) offer(gathered([&](JobId job) { return pairs[job]; }));
}

void AssignmentTree::suggest_start() {
    Sequences start = gathered([&](JobId job) {
        std::optional<Pair> likeliest;
        float cover = 0;
        for (const Pair pair : node_.pairs_of(job)) {
            if (node_.choice(pair) != Choice::open) continue;
            cover += relaxation_.share(pair);
            if (!likeliest || relaxation_.share(pair) > relaxation_.share(*likeliest)) likeliest = pair;
        }
        return cover > 0.5F || node_.required(job) ? likeliest : std::nullopt;
    });
    for (std::vector<JobId>& sequence : start) order_on_one_machine(problem_, sequence, 1);
    work_ += 100 * node_.jobs() + 2 * node_.pairs();
    found().infeasible = std::move(start);
}

}  // namespace dfga

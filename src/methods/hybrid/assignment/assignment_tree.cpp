#include "methods/hybrid/assignment/assignment_tree.hpp"

#include <algorithm>
#include <cmath>

#include "methods/hybrid/assignment/knapsack_setting.hpp"
#include "methods/hybrid/bounds/time_indexed_lp.hpp"
#include "methods/hybrid/pricing/ordered_knapsack.hpp"
#include "methods/hybrid/pricing/path_knapsack.hpp"
#include "methods/hybrid/tuning.hpp"

namespace dfga {
using namespace tuning::assignment;

namespace {

/// Whether windows are narrow, and yet would have to be widened to have an order.
bool suits_paths(const Problem& problem) {
    if (!problem.has_releases() || relative_slack(problem) > kMostSlackOnAPath) return false;
    return std::ranges::any_of(problem.types(), [&](const MachineType& type) {
        return std::ranges::any_of(Knapsack::items_of(problem, type, {1}),
                                   [&](const Mode& item) { return item.release < problem.release[item.id]; });
    });
}

/// A step of a path costs far more than a cell of a row.
Time grid_for(const Problem& problem, bool by_paths) {
    return by_paths
               ? std::max(
                     knapsack_grid(problem, kMostArcs),
                     1 + static_cast<Time>(problem.mean_processing() / tuning::pricing::kMostStepsPerJob))
               : knapsack_grid(problem, kMostCells * static_cast<double>(std::min(problem.types().size(),
                                                                                  kTypesWithOwnCells)));
}

/// As many as the bytes allow. Each takes its memory only once a thread uses it.
AssignmentRelaxation::Knapsacks knapsacks_for(const Problem& problem, bool by_paths, const Kernels& kernels,
                                              std::size_t most_bytes) {
    const auto grid = static_cast<double>(grid_for(problem, by_paths));
    double bytes = 1;
    for (const MachineType& type : problem.types())
        bytes = std::max(bytes, sizeof(std::int32_t) * knapsack_cells(problem, type) / grid);
    AssignmentRelaxation::Knapsacks knapsacks(static_cast<std::size_t>(
        std::clamp(static_cast<double>(most_bytes) / bytes, 1.0, static_cast<double>(kMostTasks))));
    for (auto& knapsack : knapsacks) {
        if (by_paths) {
            knapsack = std::make_unique<PathKnapsack>();
        } else {
            knapsack = std::make_unique<OrderedKnapsack>(kernels);
        }
    }
    return knapsacks;
}

}  // namespace

bool AssignmentTree::supports(const Problem& problem) {
    return problem.modes && problem.job_count() <= kMostJobs &&
           suits_knapsacks(problem, grid_for(problem, suits_paths(problem)));
}

AssignmentTree::AssignmentTree(const Problem& problem, const std::vector<double>& costs, Weight known,
                               const Kernels& kernels, std::size_t most_bytes)
    : problem_(problem),
      by_paths_(suits_paths(problem)),
      node_(problem, {.ticks = grid_for(problem, by_paths_), .keeps_windows = by_paths_}),
      relaxation_(problem, node_, first_prices(problem, costs),
                  knapsacks_for(problem, by_paths_, kernels, most_bytes), workers()),
      root_prices_(relaxation_.prices()),
      to_beat_(problem.total_weight()),
      root_steps_(kFirstRootSteps) {
    prove(known);
    // The first step solves all knapsacks a dozen times.
    defer(2 * static_cast<std::size_t>(knapsack_cells(problem)) /
          static_cast<std::size_t>(grid_for(problem, by_paths_)));
}

std::size_t AssignmentTree::step(Weight to_beat) {
    to_beat_ = std::min(to_beat_, to_beat);
    target_ = std::min(target_, to_beat_ - 1);
    const bool overgrown =
        !at_root_ && root_steps_ < kMostRootSteps &&
        tree_work_ > (root_settled_ ? kTreeWorkPerSettledRoot : kTreeWorkPerRootWork) * root_work_;
    bool alive = !in_round_ ? begin_round() : overgrown ? return_to_root() : advance_node();
    for (; !alive && !waiting_.empty(); waiting_.pop_back()) {
        node_.undo(waiting_.back().mark);
        alive = enter(waiting_.back().branch, waiting_.back().prices);
    }
    if (!alive && !finished()) end_round();
    if (bound() >= to_beat_) finish();
    const std::size_t work = relaxation_.take_work() + std::exchange(work_, 0);
    round_work_ += work;
    (at_root_ ? root_work_ : tree_work_) += work;
    return work;
}

// A bound of 0 says nothing of the prices, which may all be 0. So whether all jobs fit is asked first.
bool AssignmentTree::begin_round() {
    node_.undo(0);
    target_ = bound() == 0 ? 0 : reach_ == 0 ? to_beat_ - 1 : std::min(bound() + reach_, to_beat_) - 1;
    in_round_ = at_root_ = true;
    round_work_ = root_work_ = tree_work_ = 0;
    if (!relaxation_.restart(root_prices_, target_)) return false;
    relaxation_.rescale();
    if (!relaxation_.fix(target_)) return false;
    relaxation_.begin_ascent(root_settled_ ? kNodeSteps : root_steps_);
    return true;
}

void AssignmentTree::end_round() {
    prove(target_ + 1);
    if (at_root_) root_prices_ = relaxation_.prices();
    if (round_work_ <= kRoundGrowth * last_round_work_) reach_ = std::min(2 * reach_, to_beat_);
    last_round_work_ = round_work_;
    in_round_ = false;
}

bool AssignmentTree::return_to_root() {
    waiting_.clear();
    node_.undo(root_mark_);
    at_root_ = true;
    root_work_ = tree_work_ = 0;
    root_steps_ *= 2;
    if (!relaxation_.restart(root_prices_, target_)) return false;
    relaxation_.begin_ascent(root_steps_);
    return true;
}

bool AssignmentTree::advance_node() {
    if (!relaxation_.ascending()) return branch();
    const bool alive = relaxation_.ascend(target_);
    // What has been fixed rules out only schedules beyond the target.
    if (at_root_) prove(std::min(relaxation_.bound(), target_ + 1));
    if (alive) offer_last_choice();
    return alive;
}

bool AssignmentTree::branch() {
    if (at_root_) root_prices_ = relaxation_.prices();
    if (at_root_) root_settled_ = !relaxation_.gained(kGainOfASettledRoot, target_);
    const bool rising =
        at_root_ && root_steps_ < kMostRootSteps && relaxation_.gained(kGainOfARisingRoot, target_);
    if (!relaxation_.fix(target_)) return false;
    if (at_root_) root_mark_ = node_.mark();
    if (rising) return return_to_root();
    if (reach_ == 0 && bound() > 0) {
        reach_ = 1 + (to_beat_ - bound()) / kFirstReachesInGap;
        in_round_ = bound() + reach_ > target_;
        if (!in_round_) return true;
    }
    const std::optional<Branch> chosen = choose_branch();
    if (!chosen || problem_.has_releases()) {
        const Fit fit = offer(gathered([](JobId) { return std::optional<Pair>(); }));
        if (!chosen && fit == Fit::unknown) finish();
        if (!chosen || fit == Fit::no) return false;
    }
    at_root_ = false;
    waiting_.push_back({{chosen->job, chosen->pair, !chosen->yes}, node_.mark(), relaxation_.prices()});
    return enter(*chosen, waiting_.back().prices);
}

bool AssignmentTree::enter(const Branch& branch, std::span<const float> prices) {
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
    if (!relaxation_.restart(prices, target_)) return false;
    relaxation_.begin_ascent(kNodeSteps);
    return true;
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
        if (pair) sequences[node_.machine(*pair)].push_back(node_.item(*pair).id);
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

}  // namespace dfga

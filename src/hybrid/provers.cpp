#include "hybrid/provers.hpp"

#include <algorithm>
#include <utility>

#include "bounds/time_price_search.hpp"
#include "kernels/dispatch.hpp"

namespace dfga {
namespace {

/// Work for each of a child's moves, in rough nanoseconds. A move itself takes about 100.
constexpr std::size_t kSmallShare = 150;
constexpr std::size_t kMiddleShare = 400;
constexpr std::size_t kLargeShare = 600;
constexpr double kAllShares = 1500;

/// Each search is left out at sizes where it could not finish anything.
constexpr std::size_t kMostMachines = 64;
constexpr std::size_t kMostBeamCells = 200'000;
constexpr std::size_t kFewMachines = 12;
constexpr std::size_t kMostMachinesForBottlenecks = 8;
constexpr std::size_t kJobsOfALongMachine = 25;

}  // namespace

template <class Kind, class... Arguments>
Kind* Provers::add(std::size_t work_per_move, Arguments&&... arguments) {
    auto prover = std::make_unique<Kind>(problem_, std::forward<Arguments>(arguments)...);
    Kind* const added = prover.get();
    entries_.push_back({std::move(prover), work_per_move});
    return added;
}

Provers::Provers(StretchSearch& search)
    : search_(search),
      problem_(search.problem),
      stop_(search.setting.stop),
      kernels_(kernels_of(search.setting.execution.simd)) {
    if (!search.time_prices) return;
    const std::size_t machines = problem_.machines;
    if (machines <= kMostMachines && problem_.size() * machines <= kMostBeamCells)
        exact_ = add<ExactSearch>(machines <= kFewMachines ? kLargeShare : kSmallShare, *search.time_prices,
                                  kernels_);
    if (machines > 1 && Pricing::suits(problem_))
        until_columns_ = Master::expected_work(problem_, search.best().schedule);
    if (problem_.has_releases()) {
        add<TimePriceSearch>(exact_ != nullptr ? kSmallShare : kLargeShare, *search.time_indexed_lp);
        return;
    }
    // For equal weights the first bound has solved the pooled machine already.
    if (!problem_.unit_weights()) pooled_ = add<PooledKnapsack>(kLargeShare, kernels_);
    if (problem_.size() > EnergyLp::kMostJobs || machines > kMostMachines) return;
    if (!search.energy_lp) search.energy_lp = std::make_unique<EnergyLp>(problem_, stop_);
    energy_tree_ = add<SelectionTree>(kSmallShare, *search.energy_lp);
    if (machines <= kMostMachinesForBottlenecks && problem_.size() >= kJobsOfALongMachine * machines)
        bottlenecks_ = add<Bottlenecks>(kMiddleShare, search.energy_prices);
}

void Provers::prepare(std::size_t moves) {
    moves_ = moves;
    if (bottlenecks_ != nullptr && bottlenecks_->finished()) {
        if (auto cuts = std::exchange(bottlenecks_, nullptr)->cuts(); !cuts.empty()) {
            search_.energy_lp->add(std::move(cuts));
            energy_tree_->restart();
        }
    }
    // Column generation pays only once it is solved, so it waits until as much work has gone into all else.
    if (until_columns_ && (*until_columns_ -= kAllShares * static_cast<double>(moves)) <= 0)
        prepare_columns();
}

void Provers::prepare_columns() {
    if (!columns_) {
        columns_ = std::make_unique<ColumnLp>(problem_, kernels_, search_.costs, stop_);
        column_tree_ = add<SelectionTree>(kLargeShare, *columns_);
    }
    const Individual& best = search_.best();
    if (!column_tree_->root_solved()) {
        for (const Individual& member : search_.population.members()) columns_->add(member.schedule);
    } else if (diver_ == nullptr) {
        if (exact_ != nullptr) exact_->suggest(columns_->prices());
        diver_ =
            add<Diver>(kLargeShare, *columns_, Random(search_.setting.parameters.seed, Stream::search, {0}));
    } else if (best.fitness < dived_from_) {
        diver_->start_from(best.schedule);
    }
    dived_from_ = best.fitness;
}

void Provers::advance(std::size_t number) {
    if (number < entries_.size())
        entries_[number].prover->advance(search_.best().fitness, entries_[number].work_per_move * moves_,
                                         stop_);
}

Weight Provers::bound() const {
    Weight best = 0;
    for (const Entry& entry : entries_) best = std::max(best, entry.prover->bound());
    return best;
}

std::vector<Sequences> Provers::take_schedules() {
    std::vector<Sequences> schedules;
    if (auto schedule = exact_ != nullptr ? exact_->take_schedule() : std::nullopt)
        schedules.push_back(std::move(*schedule));
    if (auto schedule = diver_ != nullptr ? diver_->take_schedule() : std::nullopt) {
        dived_from_ = problem_.tardy_weight(*schedule);
        schedules.push_back(std::move(*schedule));
    }
    return schedules;
}

std::optional<Sequences> Provers::take_near_miss() {
    return exact_ != nullptr ? exact_->take_near_miss() : std::nullopt;
}

std::optional<Selection> Provers::take_selection() {
    auto selection = pooled_ != nullptr ? pooled_->take_selection() : std::nullopt;
    if (selection && selection->tardy_weight >= bound()) return selection;
    return energy_tree_ != nullptr ? energy_tree_->take_selection() : std::nullopt;
}

}  // namespace dfga

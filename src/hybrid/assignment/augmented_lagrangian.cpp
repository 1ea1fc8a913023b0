#include "hybrid/assignment/augmented_lagrangian.hpp"

#include <algorithm>
#include <numeric>

#include "hybrid/assignment/knapsack_setting.hpp"
#include "hybrid/assignment/one_machine.hpp"
#include "hybrid/bounds/time_indexed_lp.hpp"
#include "hybrid/tuning.hpp"

namespace dfga {

using namespace tuning::augmented;

namespace {

Time grid_for(const Problem& problem) {
    return knapsack_grid(problem, kMostCellsInASweep, 2 * kBand * problem.mean_processing());
}

}  // namespace

bool AugmentedLagrangian::supports(const Problem& problem) {
    return problem.modes && suits_knapsacks(problem, grid_for(problem));
}

AugmentedLagrangian::AugmentedLagrangian(const Problem& problem, const Sequences& start,
                                         const std::vector<double>& costs, const Kernels& kernels,
                                         Random random)
    : problem_(problem),
      grid_(grid_for(problem)),
      all_(problem, {.ticks = grid_, .cautious = true, .keeps_windows = !has_wide_modes(problem)}),
      knapsack_(kernels),
      random_(random),
      prices_(first_prices(problem, costs)),
      rounded_(all_.jobs()),
      unit_(0x1p30 / static_cast<double>(problem.total_weight())),
      taken_(problem.machines),
      takers_(all_.jobs()),
      sweeps_(kFirstSweeps),
      band_(static_cast<Time>(1 + kBand * problem.mean_processing() / static_cast<double>(grid_))) {
    std::vector<MachineId> machine_of(problem.size(), kNoMachine);
    for (MachineId machine = 0; machine < start.size(); ++machine) {
        for (const ModeId mode : start[machine]) machine_of[mode] = machine;
        const auto items = all_.items(machine);
        for (auto place = static_cast<std::uint32_t>(items.size()); place-- > 0;) {
            if (machine_of[items[place].mode] != machine) continue;
            taken_[machine].push_back(place);
            ++takers_[items[place].job];
        }
    }
}

std::size_t AugmentedLagrangian::step(Weight to_beat) {
    if (sweep_ == 0) begin_run();
    std::vector<MachineId> order(problem_.machines);
    std::iota(order.begin(), order.end(), 0);
    random_.shuffle(std::span(order));
    for (const MachineId machine : order) replan(machine);
    for (JobId job = 0; job < all_.jobs(); ++job) {
        const double push = penalty_ * scales_[job];
        prices_[job] = std::clamp(prices_[job] + kPriceStep * push * (1 - takers_[job]), 0.0,
                                  static_cast<double>(all_.weight(job)) + push);
    }
    offer(to_beat);
    penalty_ *= 1 + kPenaltyGrowth / static_cast<double>(sweeps_);
    if (++sweep_ == sweeps_) {
        sweep_ = 0;
        sweeps_ = std::min(sweeps_ + sweeps_ / kSweepsPerNewSweep, kMostSweeps);
    }
    return knapsack_.take_work() + std::exchange(work_, 0) + 10 * all_.jobs();
}

void AugmentedLagrangian::begin_run() {
    const double mean =
        std::max(std::accumulate(prices_.begin(), prices_.end(), 0.0) / static_cast<double>(prices_.size()),
                 kLeastPenaltyUnit * problem_.mean_weight());
    scales_.clear();
    for (const double price : prices_)
        scales_.push_back((1 - kOwnShareOfPenalty) * mean + kOwnShareOfPenalty * price);
    penalty_ = kFirstPenalty;
}

void AugmentedLagrangian::replan(MachineId machine) {
    const auto items = all_.items(machine);
    for (const std::uint32_t place : taken_[machine]) --takers_[items[place].job];
    for (const auto& item : items) {
        const double push = penalty_ * scales_[item.job];
        const double price = std::min(prices_[item.job] + push, static_cast<double>(all_.weight(item.job))) -
                             2 * push * takers_[item.job];
        rounded_[item.job] = static_cast<Knapsack::Price>(std::max(price, 0.0) * unit_);
    }
    knapsack_.improve(items, rounded_, band_, taken_[machine]);
    for (const std::uint32_t place : taken_[machine]) ++takers_[items[place].job];
    work_ += 4 * items.size();
}

// A job that several machines have stays on the first.
void AugmentedLagrangian::offer(Weight to_beat) {
    Weight tardy = 0;
    for (JobId job = 0; job < all_.jobs(); ++job) tardy += takers_[job] == 0 ? all_.weight(job) : 0;
    if (tardy >= std::min(best_, to_beat)) return;
    Sequences sequences(problem_.machines);
    std::vector<bool> placed(all_.jobs());
    for (MachineId machine = 0; machine < problem_.machines; ++machine) {
        for (const std::uint32_t place : taken_[machine]) {
            const auto& item = all_.items(machine)[place];
            if (!placed[item.job]) sequences[machine].push_back(item.mode);
            placed[item.job] = true;
        }
        order_on_one_machine(problem_, sequences[machine], kOrderingNodes);
    }
    work_ += 200 * all_.jobs();
    // The knapsacks may have widened windows.
    Sequences on_time = problem_.without_late_jobs(sequences);
    const Weight fitness = problem_.tardy_weight(on_time);
    if (fitness > tardy) found().infeasible = std::move(sequences);
    if (fitness >= best_) return;
    best_ = fitness;
    found().schedule = std::move(on_time);
}

}  // namespace dfga

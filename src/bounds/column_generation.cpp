#include "bounds/column_generation.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <utility>

#include "bounds/clp.hpp"
#include "model/exact.hpp"

namespace dfga {
namespace {

/// In mean weights: a gap between master and bound that is too small to matter.
constexpr double kTolerance = 1e-3;

}  // namespace

ColumnGeneration::ColumnGeneration(const Problem& problem, std::vector<double> first_guess,
                                   const StopRule& stop)
    : problem_(problem),
      stop_(stop),
      weight_unit_(static_cast<double>(problem.total_weight()) / static_cast<double>(problem.size())),
      master_(std::make_unique<ClpSimplex>()),
      knapsack_(problem),
      centre_(std::move(first_guess)) {
    const auto jobs = static_cast<int>(problem.size());
    master_->resize(jobs + 1, 0);
    master_->setRowBounds(jobs, -COIN_DBL_MAX, static_cast<double>(problem.machines));
    for (int job = 0; job < jobs; ++job) {
        const double one = 1;
        master_->setRowBounds(job, 1, COIN_DBL_MAX);
        master_->addColumn(1, &job, &one, 0, COIN_DBL_MAX,
                           static_cast<double>(problem.weight[job]) / weight_unit_);
    }
    tame(*master_, stop);
    master_->scaling(0);
}

ColumnGeneration::~ColumnGeneration() = default;

void ColumnGeneration::add_columns(const Sequences& sequences) {
    for (const auto& sequence : sequences) add_column(sequence);
}

bool ColumnGeneration::add_column(const std::vector<JobId>& sequence) {
    if (!columns_.insert(sequence).second) return false;
    std::vector<int> rows(sequence.begin(), sequence.end());
    rows.push_back(static_cast<int>(problem_.size()));
    const std::vector<double> ones(rows.size(), 1);
    master_->addColumn(static_cast<int>(rows.size()), rows.data(), ones.data(), 0, COIN_DBL_MAX, 0);
    return true;
}

std::vector<JobId> ColumnGeneration::try_prices(const std::vector<double>& prices) {
    if (!knapsack_.solve(prices)) {
        converged_ = true;
        return {};
    }
    work_ += knapsack_.work();
    if (knapsack_.level() > level_) {
        level_ = knapsack_.level();
        centre_ = prices;
    }
    return knapsack_.best_sequence();
}

std::size_t ColumnGeneration::step() {
    work_ = 0;
    if (!std::exchange(priced_, true)) {
        add_column(try_prices(std::vector(centre_)));
        return work_;
    }
    master_->primal();
    work_ += static_cast<std::size_t>(master_->numberIterations() + 20) *
             static_cast<std::size_t>(master_->getNumElements());
    const double gap =
        master_->objectiveValue() - std::ldexp(static_cast<double>(level_), -knapsack_.shift) / weight_unit_;
    if (stop_.reached() || !master_->isProvenOptimal() || gap < kTolerance) {
        converged_ = true;
        return work_;
    }
    const std::vector<double> dual(master_->dualRowSolution(),
                                   master_->dualRowSolution() + problem_.size() + 1);
    // Raw duals swing wildly, so price near the best so far, and move out only if that finds no column.
    for (const double pull : {0.9, 0.7, 0.4, 0.0}) {
        std::vector<double> prices(problem_.size());
        for (JobId job = 0; job < problem_.size(); ++job)
            prices[job] = pull * centre_[job] + (1 - pull) * dual[job] * weight_unit_;
        const std::vector<JobId> sequence = try_prices(prices);
        double gain = dual.back();
        for (const JobId job : sequence) gain += dual[job];
        if (converged_ || (gain > 1e-6 && add_column(sequence))) return work_;
    }
    converged_ = true;
    return work_;
}

Weight ColumnGeneration::bound() const {
    return static_cast<Weight>(ceil_shift(level_, knapsack_.shift));
}

}  // namespace dfga

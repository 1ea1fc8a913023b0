#pragma once

#include <memory>
#include <set>
#include <vector>

#include "bounds/machine_knapsack.hpp"
#include "runtime/stop_rule.hpp"

class ClpSimplex;

namespace dfga {

/// The linear program that covers the jobs with m one-machine schedules, solved a few columns at a time.
/// Clp only proposes prices; the bound is theirs, evaluated exactly (see Relaxation).
class ColumnGeneration {
public:
    /// `first_guess` has a price for each job, in units of weight.
    ColumnGeneration(const Problem& problem, std::vector<double> first_guess, const StopRule& stop);
    ~ColumnGeneration();
    ColumnGeneration(const ColumnGeneration&) = delete;
    ColumnGeneration& operator=(const ColumnGeneration&) = delete;

    void add_columns(const Sequences& sequences);
    /// One round of the master and the pricing problem. Returns its work, in rough nanoseconds.
    std::size_t step();

    /// Whether further rounds would gain nothing worth having.
    [[nodiscard]] bool converged() const { return converged_; }
    [[nodiscard]] Weight bound() const;
    /// The relaxation at the prices that gave the bound, until the next step(); null if it is too large.
    const MachineKnapsack* relaxation() { return knapsack_.solve(centre_) ? &knapsack_ : nullptr; }

private:
    bool add_column(const std::vector<JobId>& sequence);
    /// Prices the jobs, keeps the prices if they are the best yet, and returns the most profitable schedule.
    std::vector<JobId> try_prices(const std::vector<double>& prices);

    const Problem& problem_;
    const StopRule& stop_;
    double weight_unit_;
    std::unique_ptr<ClpSimplex> master_;
    std::set<std::vector<JobId>> columns_;
    MachineKnapsack knapsack_;
    std::vector<double> centre_;
    /// The bound in the knapsack's units.
    std::int64_t level_ = 0;
    bool priced_ = false;
    bool converged_ = false;
    std::size_t work_ = 0;
};

}  // namespace dfga

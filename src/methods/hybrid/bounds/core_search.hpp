// The energy rows with whole jobs: a knapsack problem in several dimensions, solved on its core (Balas and
// Zemel, 1980). For multipliers u >= 0 on the rows, let a job's reduced profit be its weight less the cost of
// its work. Every selection that fits the rows then has
//
//     tardy weight = Lagrangian bound + sum(|reduced profit| : jobs chosen against its sign)
//                                     + sum(u * unused time).
//
// The last two terms are its *loss*. So if no selection has a loss within some budget, the bound rises by
// that budget, and only jobs whose reduced profit is within it need be tried both ways.
#pragma once

#include <cstdint>
#include <vector>

#include "methods/hybrid/bounds/energy_rows.hpp"
#include "methods/hybrid/stepwise_part.hpp"

namespace dfga {

/// Dynamic programming over the core's jobs in due-date order, with ever larger budgets. A state is the load
/// of each row that later jobs can still change. It ends with the best selection, which the machines may or
/// may not hold.
class CoreSearch final : public StepwisePart {
public:
    /// For a presolved problem, and any rows with any multipliers.
    CoreSearch(const Problem& problem, const std::vector<EnergyRow>& rows,
               std::size_t most_bytes = tuning::kMostTableBytes);

private:
    struct Row {
        EnergyRow interval;
        Int128 multiplier;
        /// With every job chosen by the sign of its reduced profit.
        Time unused;
        /// The place in the core after the last job that has work in it.
        std::size_t closes = 0;
    };
    /// A job chosen against its sign, after those of the parent.
    struct Flip {
        std::uint32_t parent;
        JobId job;
    };
    struct State {
        std::int64_t loss;
        std::uint32_t flips;
    };

    void add_row(const EnergyRow& interval);
    [[nodiscard]] bool fades() const override { return true; }
    std::size_t step(Weight to_beat) override;
    void begin_pass(Weight to_beat);
    void branch(JobId job);
    void close_rows();
    void keep_best();
    void end_pass(Weight to_beat);
    /// Keeps the states for which it returns true, which may change them.
    template <class Keep>
    void filter(Keep keep);
    /// Makes a state of the last loads, unless one with the same loads is as good. Returns whether it did.
    bool admit(State state);
    [[nodiscard]] std::span<Time> loads(std::size_t state) {
        return std::span(loads_).subspan(state * rows_.size(), rows_.size());
    }

    const Problem& problem_;
    EnergySeparator separator_;
    /// Weights count in units of 2^-shift_.
    int shift_;
    std::vector<Row> rows_;
    std::vector<Int128> profit_;
    Int128 lagrangian_ = 0;
    std::size_t most_bytes_;

    std::int64_t budget_;
    std::size_t width_;
    /// This pass's core, the next place in it, and the least loss of the states that had to be dropped.
    std::vector<JobId> core_;
    std::size_t next_ = 0;
    std::int64_t least_dropped_ = 0;
    bool in_pass_ = false;
    std::vector<State> states_;
    /// By state and row: what its flips add.
    std::vector<Time> loads_;
    std::vector<Flip> flips_;
    /// Open addressing, from loads to states.
    std::vector<std::uint32_t> table_;
    Weight best_selection_;
    std::size_t work_ = 0;
};

}  // namespace dfga

#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <unordered_set>
#include <vector>

#include "methods/bounds/clp.hpp"
#include "methods/hybrid/bounds/selection_lp.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// One machine's modes in running order. On identical machines, each is named by the first of the jobs that
/// are equal to it.
using LpColumn = std::vector<JobId>;

/// The restricted master program of column generation: a mixture of known columns, no more of a type than it
/// has machines, that leaves the least weight uncovered. Equal jobs share a row. All values are in units of
/// weight.
class Master {
public:
    /// What solving the root will take, in rough nanoseconds, if machines are like these.
    static std::size_t expected_work(const Problem& problem, const Sequences& typical);

    Master(const Problem& problem, const StopRule& stop);

    /// `machines` are by type.
    void restrict(const Restrictions& restrictions, std::span<const std::size_t> machines);
    /// Returns false if it has that column. It takes part from the next solve on.
    bool add(std::span<const JobId> sequence);
    LpState solve();

    /// Less than any job is worth, so it only breaks ties: of equal solutions the tightest is best to round.
    [[nodiscard]] double machine_cost() const { return machine_cost_; }
    /// The most by which a price can exceed its job's weight.
    [[nodiscard]] double penalty() const;

    /// The rest is of the last solve. The objective includes the machines' cost.
    [[nodiscard]] double objective() const;
    [[nodiscard]] double machines_used() const;
    [[nodiscard]] std::vector<double> job_prices() const;
    [[nodiscard]] double count_price() const;
    /// What a column must collect to be worth adding.
    [[nodiscard]] double machine_price(std::size_t type) const;
    /// Of equal jobs, the first are on time.
    [[nodiscard]] std::vector<double> shares() const;
    /// The columns in use, and how often.
    [[nodiscard]] std::vector<std::pair<double, LpColumn>> solution() const;
    /// So far, in rough nanoseconds.
    [[nodiscard]] std::size_t work() const { return work_; }

private:
    struct Row {
        JobId first;
        int jobs;
        /// How many of them must, and how many may, be on time.
        int least;
        int most;
    };

    [[nodiscard]] int rows() const { return static_cast<int>(rows_.size()); }
    [[nodiscard]] int first_column() const { return 2 * rows() + 2; }
    [[nodiscard]] int row_of(ModeId mode) const { return row_of_[problem_.job_of(mode)]; }
    [[nodiscard]] int row_of_type(std::size_t type) const { return rows() + 1 + static_cast<int>(type); }
    [[nodiscard]] bool is_proper(const LpColumn& column) const;
    void load_new_columns();
    void forget_worst_columns();

    const Problem& problem_;
    const StopRule& stop_;
    double weight_unit_;
    double machine_cost_;
    std::vector<Row> rows_;
    std::vector<int> row_of_;
    std::vector<LpColumn> columns_;
    std::unordered_set<std::uint64_t> hashes_;
    Simplex lp_;
    bool bounds_changed_ = true;
    int interruptions_ = 0;
    std::size_t work_ = 0;
};

}  // namespace dfga

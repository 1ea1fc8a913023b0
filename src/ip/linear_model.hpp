#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "presolve/presolve.hpp"

namespace dfga {

/// The integer program of a presolved problem, with exact coefficients.
///
/// Binary x(i, k) puts job i on machine k, on time, and binary u(i) makes it tardy. Minimise the weight of
/// the u subject to u(i) + sum over k of x(i, k) = 1, and to each machine's jobs fitting.
///
/// Without release dates that is the paper's row: the work of jobs up to i on machine k is at most d(i). A
/// large model carries that work in running loads, for O(nm) nonzeros instead of O(n^2 m).
///
/// With them, job i starts wait(i) after its release. Of two jobs whose windows meet and that share a
/// machine, a binary y(i, j) puts one first. Rows on the work that must fall in an interval tighten the
/// relaxation.
///
/// Where machines differ, i is a mode in all but u, and those rows hold within each type.
class LinearModel {
public:
    enum class Kind { tardy, placed, load, wait, before };
    struct Column {
        Kind kind;
        JobId job;
        /// A machine, or for `before` the other job.
        std::size_t other;
        Decimal cost;
        Decimal upper;

        [[nodiscard]] bool binary() const { return kind != Kind::load && kind != Kind::wait; }
    };
    struct Term {
        int column;
        Decimal coefficient;
    };
    struct Row {
        std::size_t end;  ///< Of its terms, which begin where those of the row before end.
        bool equality;    ///< Otherwise, at most.
        Decimal limit;
        /// Whether its sum is a whole number of ticks in every solution.
        bool whole = true;
    };

    /// `problem` is that of `presolved`, perhaps coarsened. Throws InputError, giving its size, for a model
    /// too large to build.
    LinearModel(const Presolved& presolved, const Problem& problem, const Scale& scale);

    /// By Problem::job_of().
    [[nodiscard]] int tardy(std::size_t job) const { return static_cast<int>(job); }
    [[nodiscard]] int placed(std::size_t job, std::size_t machine) const {
        return first_placed_[machine] + static_cast<int>(job);
    }
    /// Empty where the windows settle the order, or rule this one out.
    [[nodiscard]] std::optional<int> before(JobId first, JobId second) const;

    std::vector<Column> columns;
    std::vector<Term> terms;
    std::vector<Row> rows;

private:
    int add_column(const Column& column);
    void add_loads(const Problem& problem, const Scale& scale, const MachineType& type);
    void add_orders(const Problem& problem, const Scale& scale, const MachineType& type);
    void add_intervals(const Problem& problem, const Scale& scale, const MachineType& type, std::size_t room);

    /// By machine: the column that mode 0 would have on it.
    std::vector<int> first_placed_;
    bool running_loads_ = false;
    std::map<std::pair<JobId, JobId>, int> before_;
};

}  // namespace dfga

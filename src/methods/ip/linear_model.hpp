#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "methods/presolve/presolve.hpp"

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
///
/// With side constraints the order matters among all jobs, and tardy ones may have to run. There x(i, k) puts
/// job i on machine k whether it is on time or not, binary a(i, j, k) runs j right after i, and end(i) is
/// when it ends on its machine's clock. Binary out(i) leaves it for after all due dates and deadlines.
class LinearModel {
public:
    enum class Kind { tardy, placed, load, wait, before, follows, end, rank, out, broken };
    struct Column {
        Kind kind;
        JobId job;
        /// A machine, or for `before` the other job.
        std::size_t other;
        Decimal cost;
        Decimal upper;
        /// For `follows`: the job before, or kNoJob at the machine's start.
        JobId after = kNoJob;

        [[nodiscard]] bool binary() const {
            return kind != Kind::load && kind != Kind::wait && kind != Kind::end && kind != Kind::rank;
        }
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

    /// For side constraints, which a problem's own arrays do not hold.
    struct Coarsening {
        Time time_divisor;
        /// What a broken job costs beside its weight. If empty, none may be.
        std::optional<Weight> breach;
    };

    /// `problem` is that of `presolved`, perhaps coarsened. Throws InputError, giving its size, for a model
    /// too large to build.
    LinearModel(const Presolved& presolved, const Problem& problem, const Scale& scale,
                Coarsening coarsening = {1, std::nullopt});

    /// By Problem::job_of().
    [[nodiscard]] int tardy(std::size_t job) const { return static_cast<int>(job); }
    [[nodiscard]] int placed(std::size_t job, std::size_t machine) const {
        return first_placed_[machine] + static_cast<int>(job);
    }
    /// Empty where the windows settle the order, or rule this one out.
    [[nodiscard]] std::optional<int> before(JobId first, JobId second) const;

    /// With side constraints: the last due date or deadline that a job can meet.
    static Time last_limit(const Problem& problem);

    std::vector<Column> columns;
    std::vector<Term> terms;
    std::vector<Row> rows;

private:
    class Successions;

    int add_column(const Column& column);
    void add_successions(const Problem& problem, const Scale& scale, const Coarsening& coarsening);
    void add_loads(const Problem& problem, const Scale& scale, const MachineType& type);
    void add_orders(const Problem& problem, const Scale& scale, const MachineType& type);
    void add_intervals(const Problem& problem, const Scale& scale, const MachineType& type, std::size_t room);

    /// By machine: the column that mode 0 would have on it.
    std::vector<int> first_placed_;
    bool running_loads_ = false;
    std::map<std::pair<JobId, JobId>, int> before_;
};

}  // namespace dfga

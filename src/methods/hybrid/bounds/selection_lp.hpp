#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "methods/hybrid/news.hpp"
#include "model/problem.hpp"

namespace dfga {

enum class Fixing : std::uint8_t { open, on_time, tardy };

/// What a node of a search tree demands of the set of on-time jobs.
struct Restrictions {
    explicit Restrictions(std::size_t jobs)
        : fixings(jobs, Fixing::open), most(static_cast<std::int64_t>(jobs)) {}

    std::vector<Fixing> fixings;
    /// The limits on the number of on-time jobs.
    std::int64_t least = 0;
    std::int64_t most;
};

enum class LpState : std::uint8_t {
    solved,
    unfinished,
    /// Or stopped.
    failed,
};

/// A linear relaxation that says how much of each job is on time.
class SelectionLp {
public:
    virtual ~SelectionLp() = default;
    [[nodiscard]] virtual std::unique_ptr<SelectionLp> copy() const = 0;

    /// A restriction is a heavy penalty rather than a bound, so the program stays feasible.
    virtual void restrict(const Restrictions& restrictions) = 0;
    /// Returns whether it has any use for them.
    virtual bool add(const std::vector<WeightCut>& /*cuts*/) { return false; }
    /// Adds rows or columns for a while. It counts as solved once `enough` is proved.
    virtual LpState solve(Weight enough) = 0;
    /// Solves with the rows and columns so far.
    virtual bool resolve() = 0;

    /// From the last solve(), a bound for the schedules that meet the restrictions, evaluated in integers.
    [[nodiscard]] virtual Weight bound() const = 0;
    [[nodiscard]] virtual const std::vector<double>& shares() const = 0;
    /// Clp's value of the tardy weight; not proved.
    [[nodiscard]] virtual double tardy_weight() const = 0;
    /// So far, in rough nanoseconds.
    [[nodiscard]] virtual std::size_t work() const = 0;
};

/// The Lagrangian bound of a node. A job is tardy, or pays `cost(job)` and `count_price`, and `supply` is the
/// most that all can have paid in costs. All is in units of 2^-shift of weight, and no sum may pass 2^126.
template <class Cost>
Int128 lagrangian(const Problem& problem, const Restrictions& restrictions, Cost cost, Int128 supply,
                  Int128 count_price, int shift) {
    Int128 lost = -supply - count_price * (count_price > 0 ? restrictions.most : restrictions.least);
    for (JobId job = 0; job < restrictions.fixings.size(); ++job) {
        const Int128 weight = Int128{problem.weight_of(job)} << shift;
        const Int128 paid = cost(job) + count_price;
        const Fixing fixing = restrictions.fixings[job];
        lost += fixing == Fixing::tardy ? weight : fixing == Fixing::on_time ? paid : std::min(paid, weight);
    }
    return lost;
}

inline Weight bound_from(const Problem& problem, Int128 value, int shift) {
    return static_cast<Weight>(std::clamp<Int128>(ceil_shift(value, shift), 0, problem.total_weight()));
}

}  // namespace dfga

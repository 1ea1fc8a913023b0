// Energetic reasoning (Baptiste, Le Pape and Nuijten, 1999). Wherever an on-time job runs, it does
//
//     work(j) = max(0, min(p, b - a, r + p - a, b - (d - p)))
//
// of its work between the times a and b, so every schedule has  sum(work(j) : j on time) <= m * (b - a).
//
// Where machines are pooled, their capacity takes the place of m * (b - a). A job on a slow one may then span
// the interval with less work than b - a, so all that could be done before a, and after b, is taken off p.
//
// A job with a deadline does some of that work even if it is tardy, by the same formula with its deadline for
// d (Baptiste, Della Croce, Grosso and T'kindt, 2010). That much comes off both its work and the capacity.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "methods/hybrid/bounds/time_multipliers.hpp"
#include "model/side_constraints.hpp"

namespace dfga {

/// The inequality above, for one interval.
struct EnergyRow {
    Time begin;
    Time end;
    /// Its Lagrange multiplier, where it has one.
    double weight_per_tick = 0;

    [[nodiscard]] Time work(const Problem& problem, JobId job) const {
        const Time length = problem.processing[job];
        if (problem.capacity)
            return std::max<Time>(length - std::max<Time>(begin - problem.release_of(job), 0) -
                                      std::max<Time>(problem.due[job] - end, 0),
                                  0);
        return work_by(problem.due[job], problem, job) -
               (problem.deadline.empty() ? 0 : work_by(problem.deadline[job], problem, job));
    }
    [[nodiscard]] Time work_by(Time limit, const Problem& problem, JobId job) const {
        const Time length = problem.processing[job];
        return std::max<Time>(
            std::min({length, end - begin, problem.release_of(job) + length - begin, end - (limit - length)}),
            0);
    }
    [[nodiscard]] Int128 capacity(const Problem& problem) const {
        Int128 room = problem.room_until(end) - problem.room_until(begin);
        for (JobId job = 0; job < problem.deadline.size(); ++job)
            room -= work_by(problem.deadline[job], problem, job);
        return room;
    }
};

/// Finds the rows that some jobs, or shares of them, overload.
class EnergySeparator {
public:
    /// For a presolved problem.
    explicit EnergySeparator(const Problem& problem);

    /// The worst row for each of the times at which rows may begin, the worst first. With very many release
    /// dates, each call tries other ones.
    std::vector<EnergyRow> overloaded(std::span<const double> shares, bool from_zero);
    /// The work of the last call, in rough nanoseconds.
    [[nodiscard]] std::size_t work() const { return work_; }

private:
    /// The overload, in ticks, and the row.
    [[nodiscard]] std::pair<double, EnergyRow> worst_from(Time begin, std::span<const double> shares);

    const Problem& problem_;
    std::vector<Time> begins_;
    std::vector<JobId> by_latest_start_;
    /// When a job's work starts and stops growing with the row's end, and its share.
    std::vector<std::pair<Time, double>> starts_;
    std::vector<std::pair<Time, double>> stops_;
    std::size_t calls_ = 0;
    std::size_t work_ = 0;
};

/// What the rows' multipliers charge for each tick together.
std::vector<PricedInterval> multipliers_of(std::span<const EnergyRow> rows);

}  // namespace dfga

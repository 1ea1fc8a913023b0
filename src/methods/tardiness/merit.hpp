#pragma once

#include <compare>
#include <span>
#include <utility>

#include "methods/tardiness/homes.hpp"

namespace dfga {

/// What ranks finished schedules, with the most important first. Less is better.
struct Merit {
    /// As Problem::tardy_weight().
    Weight cost = 0;
    /// Against an earlier plan: the jobs on another machine, and those that run right after one that they
    /// came before.
    std::int64_t moved = 0;
    std::int64_t overtaken = 0;
    /// Both sums are in the ticks of a machine of speed 1.
    double weighted_tardiness = 0;
    double setups = 0;

    Merit& operator+=(const Merit& other);
    Merit& operator-=(const Merit& other);
    /// Sums of doubles that differ only by their rounding count as equal.
    [[nodiscard]] bool beats(const Merit& other) const;
};

/// Adds up the merit of one machine's jobs, but for their cost.
class MeritSum {
public:
    /// `homes` are by job, or empty.
    MeritSum(const Problem& problem, std::span<const Home> homes, std::size_t machine);

    void add(JobId job, Time setup, Time lateness) {
        sum_.setups += static_cast<double>(setup) * pace_;
        if (lateness > 0)
            sum_.weighted_tardiness +=
                static_cast<double>(lateness) * pace_ * static_cast<double>(problem_.weight[job]);
        if (homes_.empty() || homes_[job].machine == kNoMachine) return;
        if (homes_[job].machine != machine_) {
            ++sum_.moved;
        } else if (std::exchange(last_place_, homes_[job].place) > homes_[job].place) {
            ++sum_.overtaken;
        }
    }
    [[nodiscard]] const Merit& sum() const { return sum_; }

private:
    const Problem& problem_;
    std::span<const Home> homes_;
    std::size_t machine_;
    double pace_;
    std::uint32_t last_place_ = 0;
    Merit sum_;
};

Merit merit_of(const Problem& problem, std::span<const Home> homes, const Sequences& schedule);

}  // namespace dfga

// Lagrangian relaxation of the machines' capacity (Fisher, 1973). Give each tick a price u(t) >= 0. A job is
// either tardy or pays for its time at the cheapest place in its window, and no more time is there to pay
// for:
//
//     tardy weight >= sum(min(w[j], cost[j])) - m * sum(u(t)).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "hybrid/bounds/relaxation.hpp"
#include "model/exact.hpp"

namespace dfga {

/// The price of each tick from the end of the interval before.
struct PricedInterval {
    Time end;
    double weight_per_tick;
};

/// All of it is evaluated in integers, so its bounds are proved whatever the prices.
class TimeMultipliers {
public:
    /// For a presolved problem, and intervals in order. Time after the last is free. Without release dates no
    /// price rises above an earlier one, so that a job costs least when it runs latest.
    TimeMultipliers(const Problem& problem, const std::vector<PricedInterval>& prices);

    [[nodiscard]] Weight bound() const;
    /// What each job's time costs. A job is worth running if it costs less than its weight.
    [[nodiscard]] std::vector<double> costs() const;

    /// The price of one machine's time up to then, in units of 2^-shift() of weight, as are the next two.
    [[nodiscard]] Int128 until(Time time) const;
    [[nodiscard]] Int128 cost(JobId job) const { return costs_[job]; }
    [[nodiscard]] Int128 all_time() const { return below_.back() * problem_.machines; }
    [[nodiscard]] int shift() const { return shift_; }

private:
    [[nodiscard]] std::size_t interval_of(Time time) const;
    [[nodiscard]] Int128 until(Time time, std::size_t interval) const {
        return below_[interval] + rate_[interval] * (time - begins_[interval]);
    }
    [[nodiscard]] Int128 cheapest(JobId job) const;

    const Problem& problem_;
    Weight total_weight_;
    int shift_;
    /// By interval, with the free one last: where it begins, the price of all before it, and its rate.
    std::vector<Time> begins_;
    std::vector<Int128> below_;
    std::vector<Int128> rate_;
    std::vector<Int128> costs_;
};

/// A machine collects no more than the price of its time. Weaker than a knapsack, but free at any size.
class TimeRelaxation final : public Relaxation {
public:
    /// The prices must outlive it.
    TimeRelaxation(const Problem& problem, const TimeMultipliers& prices);

    [[nodiscard]] std::int64_t collectable(std::size_t jobs, Time limit) const override;

private:
    const TimeMultipliers& prices_;
    std::int64_t all_prices_ = 0;
};

}  // namespace dfga

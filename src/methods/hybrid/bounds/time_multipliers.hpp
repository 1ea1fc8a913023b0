// Lagrangian relaxation of the machines' capacity (Fisher, 1973). Give each tick a price u(t) >= 0. A job is
// either tardy or pays for its time at the cheapest place in its window, and no more time is there to pay
// for:
//
//     tardy weight >= sum(min(w[j], cost[j])) - m * sum(u(t)).
//
// Where machines differ, each type has prices of its own, and a job pays for its cheapest mode.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "methods/hybrid/bounds/relaxation.hpp"
#include "model/exact.hpp"

namespace dfga {

/// The price of each tick from the end of the interval before.
struct PricedInterval {
    Time end;
    double weight_per_tick;
};

using PricesByType = std::vector<std::vector<PricedInterval>>;

/// All of it is evaluated in integers, so its bounds are proved whatever the prices.
class TimeMultipliers {
public:
    /// For a presolved problem, and intervals in order. Time after the last is free. Without release dates,
    /// and where machines are pooled, no
    /// price rises above an earlier one, so that a job costs least when it runs latest.
    TimeMultipliers(const Problem& problem, const PricesByType& prices);
    /// For one type.
    TimeMultipliers(const Problem& problem, const std::vector<PricedInterval>& prices)
        : TimeMultipliers(problem, PricesByType{prices}) {}

    [[nodiscard]] Weight bound() const;
    /// What each job's time costs. A job is worth running if it costs less than its weight.
    [[nodiscard]] std::vector<double> costs() const;

    /// The price of the first machine's time up to then, in units of 2^-shift() of weight, as are the next
    /// two.
    [[nodiscard]] Int128 until(Time time) const { return types_.front().until(time); }
    [[nodiscard]] Int128 cost(JobId job) const { return costs_[job]; }
    [[nodiscard]] Int128 all_time() const { return all_time_; }
    [[nodiscard]] int shift() const { return shift_; }

private:
    struct Tariff {
        [[nodiscard]] std::size_t interval_of(Time time) const;
        [[nodiscard]] Int128 until(Time time) const { return until(time, interval_of(time)); }
        [[nodiscard]] Int128 until(Time time, std::size_t interval) const {
            return below[interval] + rate[interval] * (time - begins[interval]);
        }
        /// The least cost of that much time, starting from `first` to `last`.
        [[nodiscard]] Int128 cheapest(Time length, Time first, Time last) const;

        /// By interval, with the free one last: where it begins, the price of all before it, and its rate.
        std::vector<Time> begins = {0};
        std::vector<Int128> below = {0};
        std::vector<Int128> rate;
    };

    const Problem& problem_;
    int shift_;
    std::vector<Tariff> types_;
    Int128 all_time_ = 0;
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

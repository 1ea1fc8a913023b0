// The energy bound. An on-time job has done clamp(t - (d - p), 0, p) of its work by time t, and all such work
// fits in m * t. Any non-negative prices on these rows give a bound; their linear program gives the best.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bounds/relaxation.hpp"
#include "model/exact.hpp"

namespace dfga {

struct RowPrice {
    Time time;
    double weight_per_tick;
};

enum class Fate : std::uint8_t { open, on_time, tardy };

/// The price of one machine's time from 0 onwards: concave, so a job costs least when it runs latest.
/// All of it is evaluated in integers, so its bounds are proved whatever the prices.
class Tariff {
public:
    /// For a Contest's problem, and prices in ascending order of time.
    Tariff(const Problem& problem, const std::vector<RowPrice>& prices);

    /// With `fates`, one for each job, it bounds only the schedules that agree with them.
    [[nodiscard]] Weight bound(std::span<const Fate> fates = {}) const;
    /// What each job's work costs. A job is worth running if it costs less than its weight.
    [[nodiscard]] std::vector<double> costs() const;

    /// In units of 2^-shift() of weight, as is cost().
    [[nodiscard]] Int128 until(Time time) const;
    [[nodiscard]] Int128 cost(JobId job) const {
        return until(problem_.due[job]) - until(problem_.due[job] - problem_.processing[job]);
    }
    [[nodiscard]] int shift() const { return shift_; }

private:
    const Problem& problem_;
    Weight total_weight_;
    int shift_;
    std::vector<Time> times_;
    std::vector<Int128> below_;
    std::vector<Int128> rate_;
};

/// A machine collects no more than the price of its time. Weaker than a knapsack, but free at any size.
class EnergyRelaxation final : public Relaxation {
public:
    /// The tariff must outlive it.
    EnergyRelaxation(const Problem& problem, const Tariff& tariff);

    [[nodiscard]] std::int64_t collectable(std::size_t jobs, Time limit) const override;

private:
    const Tariff& tariff_;
    std::int64_t all_prices_ = 0;
};

}  // namespace dfga

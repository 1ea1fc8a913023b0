// The time-indexed program (Sousa and Wolsey, 1992). With x[j, s] the share of job j that starts at s,
//
//     sum(x[j, s] : s) <= 1   and   sum(x[j, s] : s <= t < s + p[j]) <= m   for every time t.
//
// Only its duals are used: time_multipliers.hpp makes them a bound.
#pragma once

#include <cstdint>
#include <vector>

#include "hybrid/bounds/time_multipliers.hpp"

namespace dfga {

/// The linear program with a variable for each job and start, and a row for each interval of a grid. Its
/// duals are the best time prices where jobs have release dates.
///
/// A simplex method takes too long, so this is a primal-dual first-order method with an entropy step. Each
/// job's shares are then a softmax of the prices summed so far, and need no memory.
class TimeIndexedLp {
public:
    /// For a presolved problem with release dates, in which some job takes time.
    explicit TimeIndexedLp(const Problem& problem);

    void iterate();
    /// The mean of the recent prices, which is better than the last.
    [[nodiscard]] std::vector<PricedInterval> prices() const;
    [[nodiscard]] std::size_t iterations() const { return iterations_; }
    /// Of one iteration, in rough nanoseconds.
    [[nodiscard]] std::size_t work() const { return 3 * starts_ + 60 * problem_.size() + 4 * rates_.size(); }

private:
    /// Starts one interval apart. The first begins and ends so far into the numbered intervals.
    struct Run {
        std::uint32_t begin;
        std::uint32_t end;
        float begin_share;
        float end_share;
        std::uint32_t count;
    };

    void add_run(JobId job, Time start, Time count);
    void load(JobId job);

    const Problem& problem_;
    Time interval_ticks_ = 1;
    double weight_unit_;
    double price_step_ = 0;
    std::vector<Run> runs_;
    std::vector<std::uint32_t> first_run_;
    std::size_t starts_ = 0;
    std::size_t iterations_ = 0;
    /// By interval, in mean weights.
    std::vector<double> rates_;
    std::vector<double> mean_rates_;
    std::vector<double> summed_rates_;
    /// Prefix sums of summed_rates_, and the changes in the number of running jobs.
    std::vector<double> until_;
    std::vector<double> load_changes_;
    std::vector<float> logits_;
};

}  // namespace dfga

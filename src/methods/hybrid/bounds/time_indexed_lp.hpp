// The time-indexed program (Sousa and Wolsey, 1992). With x[j, s] the share of job j that starts at s,
//
//     sum(x[j, s] : s) <= 1   and   sum(x[j, s] : s <= t < s + p[j]) <= m   for every time t.
//
// Where machines differ, the first sum is over all of a job's modes, and the second holds for each type.
//
// Only its duals are used: time_multipliers.hpp makes them a bound.
#pragma once

#include <cstdint>
#include <vector>

#include "methods/hybrid/bounds/time_multipliers.hpp"
#include "runtime/stage_graph.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// The price of a tick at which the jobs that are worth it would just fill the machines, had they no windows.
double flat_price(const Problem& problem);
/// The mean slack of a window, in mean processing times.
double relative_slack(const Problem& problem);

/// The linear program with a variable for each job and start, and a row for each interval of a grid. Its
/// duals are the best time prices where jobs have release dates.
///
/// A simplex method takes too long, so this is a primal-dual first-order method with an entropy step. Each
/// job's shares are then a softmax of the prices summed so far, and need no memory.
///
/// Modes with wide windows would have too many starts. Their prices are kept from rising instead, and change
/// only at due dates, so that the latest start is the cheapest. That gives the duals of the energy rows from
/// 0.
class TimeIndexedLp {
public:
    /// For a presolved problem with release dates or modes. Once `stop` is reached it leaves jobs out, which
    /// only makes for worse prices.
    explicit TimeIndexedLp(const Problem& problem, const StopRule& stop = {});

    void iterate(Workers workers = {});
    /// The mean of the recent prices, which is better than the last.
    [[nodiscard]] PricesByType prices() const { return by_type(mean_rates_, 1); }
    /// The mean of all, of which there must be some. The shares follow it. Where all jobs fit, only these
    /// still tell the modes apart.
    [[nodiscard]] PricesByType guiding_prices() const;
    [[nodiscard]] std::size_t iterations() const { return iterations_; }
    /// The work of one iteration, in rough nanoseconds.
    [[nodiscard]] std::size_t work() const {
        return 3 * starts_ + 60 * weights_.size() +
               (problem_.modes ? (interval_ticks_ == 0 ? 10 : 100) * runs_.size() : 0) + 4 * rates_.size();
    }

private:
    /// Starts one interval apart. The first begins and ends so far into the numbered intervals.
    struct Run {
        std::uint32_t begin;
        std::uint32_t end;
        float begin_share;
        float end_share;
        std::uint32_t count;
    };

    /// Its intervals are a run of all.
    struct Type {
        std::uint32_t first;
        std::uint32_t end;
        double machines;
    };

    /// The loads of a share of the jobs: by interval, the change in the number that are running.
    struct Loads {
        std::vector<double> changes;
        std::vector<float> logits;
    };

    void lay_grid();
    void add_starts(ModeId mode, const Type& type);
    void lay_due_dates();
    void add_latest_start(ModeId mode, const Type& type);
    [[nodiscard]] Time length_of(const Type& type, std::size_t interval) const {
        return ends_[interval] - (interval == type.first ? 0 : ends_[interval - 1]);
    }
    void load(JobId job, Loads& loads) const;
    void keep_from_rising(const Type& type, std::vector<double>& rates) const;
    [[nodiscard]] PricesByType by_type(const std::vector<double>& rates, double factor) const;

    const Problem& problem_;
    /// 0 without a grid.
    Time interval_ticks_ = 0;
    double weight_unit_;
    std::vector<Type> types_;
    /// By interval.
    std::vector<Time> ends_;
    std::vector<double> price_steps_;
    /// By job.
    std::vector<double> weights_;
    std::vector<Run> runs_;
    std::vector<std::uint32_t> first_run_;
    std::size_t starts_ = 0;
    std::size_t iterations_ = 0;
    /// By interval, in mean weights.
    std::vector<double> rates_;
    std::vector<double> next_rates_;
    std::vector<double> mean_rates_;
    std::vector<double> summed_rates_;
    /// Prefix sums of summed_rates_.
    std::vector<double> until_;
    /// Their number depends on the problem alone, since it changes how sums are rounded.
    std::vector<Loads> loads_;
};

}  // namespace dfga

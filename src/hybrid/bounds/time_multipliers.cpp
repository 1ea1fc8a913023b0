#include "hybrid/bounds/time_multipliers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace dfga {
namespace {

/// Prices that value the machines far above all jobs together could overflow.
bool usable(const Problem& problem, const std::vector<PricedInterval>& prices) {
    double value = 0;
    Time begin = 0;
    for (const PricedInterval& interval : prices) {
        if (!(interval.weight_per_tick >= 0) || interval.end <= begin) return false;
        value += interval.weight_per_tick * static_cast<double>(interval.end - begin) *
                 static_cast<double>(problem.machines);
        begin = interval.end;
    }
    return value <= 1000 * static_cast<double>(problem.total_weight());
}

}  // namespace

TimeMultipliers::TimeMultipliers(const Problem& problem, const std::vector<PricedInterval>& prices)
    : problem_(problem),
      total_weight_(problem.total_weight()),
      shift_(90 - bits(total_weight_)),
      begins_(1),
      below_(1) {
    for (std::size_t at = 0, count = usable(problem, prices) ? prices.size() : 0; at < count; ++at) {
        const auto rate = static_cast<Int128>(std::ldexp(prices[at].weight_per_tick, shift_));
        rate_.push_back(at > 0 && !problem.has_releases() ? std::min(rate, rate_.back()) : rate);
        below_.push_back(until(prices[at].end, at));
        begins_.push_back(prices[at].end);
    }
    rate_.push_back(0);
    costs_.resize(problem.size());
    for (JobId job = 0; job < problem.size(); ++job)
        costs_[job] = problem.has_releases() ? cheapest(job)
                                             : until(problem.due[job]) - until(problem.latest_start(job));
}

std::size_t TimeMultipliers::interval_of(Time time) const {
    return static_cast<std::size_t>(std::upper_bound(begins_.begin() + 1, begins_.end(), time) -
                                    begins_.begin()) -
           1;
}

Int128 TimeMultipliers::until(Time time) const {
    return until(time, interval_of(time));
}

// The cost is linear in the start until the job's start or end passes into another interval.
Int128 TimeMultipliers::cheapest(JobId job) const {
    const Time length = problem_.processing[job];
    const Time last = problem_.latest_start(job);
    const auto next = [&](std::size_t interval) {
        return interval + 1 < begins_.size() ? begins_[interval + 1] : std::numeric_limits<Time>::max();
    };
    Time start = problem_.release[job];
    std::size_t first = interval_of(start);
    std::size_t second = interval_of(start + length);
    Int128 least = until(start + length, second) - until(start, first);
    while (start < last) {
        start = std::min({last, next(first), next(second) - length});
        first += start == next(first) ? 1 : 0;
        second += start + length == next(second) ? 1 : 0;
        least = std::min(least, until(start + length, second) - until(start, first));
    }
    return least;
}

Weight TimeMultipliers::bound() const {
    Int128 lost = -all_time();
    for (JobId job = 0; job < problem_.size(); ++job)
        lost += std::min(costs_[job], Int128{problem_.weight[job]} << shift_);
    return static_cast<Weight>(std::max<Int128>(ceil_shift(lost, shift_), 0));
}

std::vector<double> TimeMultipliers::costs() const {
    const double unit = std::ldexp(1.0, -shift_);
    std::vector<double> all(problem_.size());
    for (JobId job = 0; job < all.size(); ++job) all[job] = static_cast<double>(costs_[job]) * unit;
    return all;
}

TimeRelaxation::TimeRelaxation(const Problem& problem, const TimeMultipliers& prices) : prices_(prices) {
    shift = std::max(59 - bits(problem.total_weight()), 0);
    for (JobId job = 0; job < problem.size(); ++job) {
        const Int128 cost = prices.cost(job) >> (prices.shift() - shift);
        price.push_back(static_cast<std::int64_t>(std::min<Int128>(cost, problem.weight[job] << shift)));
        all_prices_ += price.back();
    }
}

std::int64_t TimeRelaxation::collectable(std::size_t /*jobs*/, Time limit) const {
    const Int128 time_price = ceil_shift(prices_.until(limit), prices_.shift() - shift);
    return static_cast<std::int64_t>(std::min<Int128>(time_price, all_prices_));
}

}  // namespace dfga

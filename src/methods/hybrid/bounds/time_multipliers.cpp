#include "methods/hybrid/bounds/time_multipliers.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <span>

#include "model/side_constraints.hpp"

namespace dfga {
namespace {

/// Prices that value the machines far above all jobs together could overflow.
bool usable(const Problem& problem, std::span<const MachineType> types, const PricesByType& prices) {
    double value = 0;
    for (std::size_t type = 0; type < types.size(); ++type) {
        Time begin = 0;
        for (const PricedInterval& interval : prices[type]) {
            if (!(interval.weight_per_tick >= 0) || interval.end <= begin) return false;
            value += interval.weight_per_tick * static_cast<double>(interval.end - begin) *
                     static_cast<double>(types[type].machines);
            begin = interval.end;
        }
    }
    return value <= 1000 * static_cast<double>(problem.total_weight());
}

}  // namespace

TimeMultipliers::TimeMultipliers(const Problem& problem, const PricesByType& prices)
    : problem_(problem), shift_(90 - bits(problem.total_weight())), costs_(problem.size()) {
    const std::vector<MachineType> types = problem.types();
    assert(prices.size() == types.size());
    const bool priced = usable(problem, types, prices);
    for (std::size_t type = 0; type < types.size(); ++type) {
        Tariff& tariff = types_.emplace_back();
        for (std::size_t at = 0; priced && at < prices[type].size(); ++at) {
            const PricedInterval& interval = prices[type][at];
            const auto rate = static_cast<Int128>(std::ldexp(interval.weight_per_tick, shift_));
            tariff.rate.push_back(at > 0 && (!problem.has_releases() || problem.capacity)
                                      ? std::min(rate, tariff.rate.back())
                                      : rate);
            tariff.below.push_back(tariff.until(interval.end, at));
            all_time_ += tariff.rate.back() *
                         (problem.capacity
                              ? problem.room_until(interval.end) - problem.room_until(tariff.begins.back())
                              : Int128{interval.end - tariff.begins.back()} * types[type].machines);
            tariff.begins.push_back(interval.end);
        }
        tariff.rate.push_back(0);

        const bool falling = std::is_sorted(tariff.rate.rbegin(), tariff.rate.rend());
        for (ModeId mode = types[type].first_mode; mode < types[type].end_mode; ++mode) {
            const auto cost_by = [&](Time limit) {
                const Time last = limit - problem.processing[mode];
                return falling ? tariff.until(limit) - tariff.until(last)
                               : tariff.cheapest(problem.processing[mode], problem.release[mode], last);
            };
            costs_[mode] = cost_by(problem.due[mode]);
            if (problem.deadline.empty() || problem.deadline[mode] == kNoDeadline) continue;
            // It pays this much whether it is on time or not.
            const Int128 anyway = cost_by(problem.deadline[mode]);
            costs_[mode] -= anyway;
            all_time_ -= anyway;
        }
    }
}

std::size_t TimeMultipliers::Tariff::interval_of(Time time) const {
    return static_cast<std::size_t>(std::upper_bound(begins.begin() + 1, begins.end(), time) -
                                    begins.begin()) -
           1;
}

// The cost is linear in the start until the job's start or end passes into another interval.
Int128 TimeMultipliers::Tariff::cheapest(Time length, Time first, Time last) const {
    const auto next = [&](std::size_t interval) {
        return interval + 1 < begins.size() ? begins[interval + 1] : std::numeric_limits<Time>::max();
    };
    Time start = first;
    std::size_t of_start = interval_of(start);
    std::size_t of_end = interval_of(start + length);
    Int128 least = until(start + length, of_end) - until(start, of_start);
    while (start < last) {
        start = std::min({last, next(of_start), next(of_end) - length});
        of_start += start == next(of_start) ? 1 : 0;
        of_end += start + length == next(of_end) ? 1 : 0;
        least = std::min(least, until(start + length, of_end) - until(start, of_start));
    }
    return least;
}

Weight TimeMultipliers::bound() const {
    Int128 lost = -all_time();
    for (JobId job = 0, jobs = static_cast<JobId>(problem_.job_count()); job < jobs; ++job) {
        Int128 least = Int128{1} << 120U;
        problem_.for_modes_of(job, [&](ModeId mode) {
            least = std::min({least, costs_[mode], Int128{problem_.weight[mode]} << shift_});
        });
        lost += least;
    }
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

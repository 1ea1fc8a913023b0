#include "bounds/energy.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace dfga {
namespace {

int bits(Weight weight) {
    return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(weight)));
}

/// Prices that value the machines far above all jobs together could overflow.
bool usable(const Problem& problem, const std::vector<RowPrice>& prices) {
    double value = 0;
    for (const RowPrice& row : prices) {
        if (!(row.weight_per_tick >= 0) || row.time < 1) return false;
        value += row.weight_per_tick * static_cast<double>(row.time) * static_cast<double>(problem.machines);
    }
    return value <= 1000 * static_cast<double>(problem.total_weight());
}

}  // namespace

Tariff::Tariff(const Problem& problem, const std::vector<RowPrice>& prices)
    : problem_(problem), total_weight_(problem.total_weight()), shift_(110 - bits(total_weight_)), below_(1) {
    if (usable(problem, prices)) {
        for (const RowPrice& row : prices) {
            times_.push_back(row.time);
            rate_.push_back(static_cast<Int128>(std::ldexp(row.weight_per_tick, shift_)));
            below_.push_back(below_.back() + rate_.back() * row.time);
        }
    }
    rate_.push_back(0);
    for (std::size_t row = times_.size(); row-- > 0;) rate_[row] += rate_[row + 1];
}

Int128 Tariff::until(Time time) const {
    const auto row = std::lower_bound(times_.begin(), times_.end(), time) - times_.begin();
    return below_[row] + rate_[row] * time;
}

Weight Tariff::bound(std::span<const Fate> fates) const {
    // Each job either is tardy or pays for its work, and the machines' time is all that there is to pay for.
    Int128 lost = -below_.back() * problem_.machines;
    for (JobId job = 0; job < problem_.size(); ++job) {
        const Int128 weight = Int128{problem_.weight[job]} << shift_;
        const Fate fate = fates.empty() ? Fate::open : fates[job];
        lost += fate == Fate::tardy     ? weight
                : fate == Fate::on_time ? cost(job)
                                        : std::min(cost(job), weight);
        lost = std::min(lost, Int128{total_weight_} << shift_);
    }
    return static_cast<Weight>(std::max<Int128>(ceil_shift(lost, shift_), 0));
}

std::vector<double> Tariff::costs() const {
    const double unit = std::ldexp(1.0, -shift_);
    std::vector<double> all(problem_.size());
    for (JobId job = 0; job < all.size(); ++job) all[job] = static_cast<double>(cost(job)) * unit;
    return all;
}

EnergyRelaxation::EnergyRelaxation(const Problem& problem, const Tariff& tariff) : tariff_(tariff) {
    shift = std::max(60 - bits(problem.total_weight()), 0);
    for (JobId job = 0; job < problem.size(); ++job) {
        const Int128 cost = tariff.cost(job) >> (tariff.shift() - shift);
        price.push_back(static_cast<std::int64_t>(std::min<Int128>(cost, problem.weight[job] << shift)));
        all_prices_ += price.back();
    }
}

std::int64_t EnergyRelaxation::collectable(std::size_t /*jobs*/, Time limit) const {
    const Int128 time_price = ceil_shift(tariff_.until(limit), tariff_.shift() - shift);
    return static_cast<std::int64_t>(std::min<Int128>(time_price, all_prices_));
}

}  // namespace dfga

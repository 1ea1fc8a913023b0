#include "methods/hybrid/columns/column_lp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::columns;

/// In mean weights.
constexpr double kLeastGain = 1e-6;

}  // namespace

ColumnLp::ColumnLp(const Problem& problem, const Kernels& kernels, const std::vector<double>& costs,
                   const StopRule& stop)
    : problem_(problem),
      kernels_(kernels),
      pricing_(problem, kernels),
      master_(problem, stop),
      restrictions_(problem.job_count()),
      machines_(problem.machines_by_type()) {
    // Where time is free, a job still takes its share of a machine's cost.
    const double per_tick = master_.machine_cost() / static_cast<double>(problem.horizon());
    for (JobId job = 0; job < problem.job_count(); ++job) {
        double& price = centre_.of_jobs.emplace_back(static_cast<double>(problem.weight_of(job)));
        problem.for_modes_of(job, [&](ModeId mode) {
            price = std::min(
                price,
                std::max(costs[mode], std::min(per_tick * static_cast<double>(problem.processing[mode]),
                                               master_.machine_cost())));
        });
    }
}

ColumnLp::ColumnLp(const ColumnLp& other)
    : problem_(other.problem_),
      kernels_(other.kernels_),
      pricing_(problem_, kernels_),
      master_(other.master_),
      restrictions_(other.restrictions_),
      machines_(other.machines_),
      centre_(other.centre_) {}

void ColumnLp::restrict(const Restrictions& restrictions, std::vector<std::size_t> machines) {
    restrictions_ = restrictions;
    machines_ = std::move(machines);
    master_.restrict(restrictions, machines_);
    level_.reset();
    bound_ = 0;
}

void ColumnLp::add_columns(const Sequences& machines) {
    for (const auto& sequence : machines) master_.add(sequence);
}

bool ColumnLp::resolve() {
    return master_.solve() == LpState::solved;
}

LpState ColumnLp::solve(Weight enough) {
    if (!level_ && !price(centre_)) return LpState::failed;
    if (bound_ >= enough) return LpState::solved;
    const std::size_t before = master_.work();
    if (const LpState state = master_.solve(); state != LpState::solved) return state;
    shares_ = master_.shares();
    const Prices duals = {master_.job_prices(), master_.count_price()};
    for (const double smoothing : kSmoothing) {
        if (close_enough(enough)) break;
        Prices mixed = duals;
        for (JobId job = 0; job < problem_.job_count(); ++job)
            mixed.of_jobs[job] += smoothing * (centre_.of_jobs[job] - duals.of_jobs[job]);
        mixed.of_count += smoothing * (centre_.of_count - duals.of_count);
        if (!price(mixed)) return LpState::failed;
        if (close_enough(enough)) break;
        if (add_columns_by_last_job(duals.of_jobs) == 0) continue;
        add_disjoint_columns(std::move(mixed.of_jobs), duals.of_jobs, (master_.work() - before) / 2);
        return LpState::unfinished;
    }
    return LpState::solved;
}

bool ColumnLp::close_enough(Weight enough) const {
    const double level = level_.value_or(0);
    const double room = static_cast<double>(enough - 1) +
                        master_.machine_cost() * std::accumulate(machines_.begin(), machines_.end(), 0.0) -
                        level;
    return bound_ >= enough ||
           master_.objective() - level <= kCloseEnough * std::min(room, problem_.mean_weight() / 4);
}

bool ColumnLp::price(const Prices& prices) {
    std::vector<double> wanted = prices.of_jobs;
    for (JobId job = 0; job < problem_.job_count(); ++job) {
        if (restrictions_.fixings[job] == Fixing::tardy) wanted[job] = 0;
    }
    if (!pricing_.solve(wanted, master_.penalty())) return false;
    pricing_work_ += pricing_.work() + 40 * problem_.size();
    const int shift = pricing_.shift;
    Int128 supply = 0;
    double machine_costs = 0;
    for (std::size_t type = 0; type < machines_.size(); ++type) {
        supply += Int128{pricing_.best(type)} * machines_[type];
        machine_costs +=
            static_cast<double>(machines_[type]) *
            std::min(std::ldexp(static_cast<double>(pricing_.best(type)), -shift), master_.machine_cost());
    }
    const Int128 value = lagrangian(
        problem_, restrictions_, [&](JobId job) { return Int128{pricing_.price[job]}; }, supply,
        static_cast<Int128>(
            std::ldexp(std::clamp(prices.of_count, -master_.penalty(), master_.penalty()), shift)),
        shift);
    bound_ = std::max(bound_, bound_from(problem_, value, shift));
    const double level = std::ldexp(static_cast<double>(value), -shift) + machine_costs;
    if (!level_ || level > *level_) {
        level_ = level;
        // A tardy job keeps its price, for when it is let in again.
        for (JobId job = 0; job < problem_.job_count(); ++job) {
            if (restrictions_.fixings[job] != Fixing::tardy) centre_.of_jobs[job] = wanted[job];
        }
        centre_.of_count = prices.of_count;
    }
    return true;
}

bool ColumnLp::add_if_gainful(const std::vector<JobId>& sequence, const std::vector<double>& duals) {
    if (sequence.empty()) return false;
    double gain = -master_.machine_price(problem_.type_of(sequence.front()));
    for (const ModeId mode : sequence) gain += duals[problem_.job_of(mode)];
    return gain > kLeastGain * master_.penalty() && master_.add(sequence);
}

std::size_t ColumnLp::add_columns_by_last_job(const std::vector<double>& duals) {
    std::size_t added = 0;
    std::vector<std::int64_t> machine_prices;
    for (std::size_t type = 0; type < machines_.size(); ++type) {
        added += machines_[type] > 0 && add_if_gainful(pricing_.best_sequence(type), duals) ? 1 : 0;
        machine_prices.push_back(pricing_.best(type));
    }
    std::vector<std::pair<std::int64_t, JobId>> ends;
    for (ModeId mode = 0; mode < problem_.size(); ++mode) {
        if (const std::size_t type = problem_.type_of(mode);
            machines_[type] > 0 && pricing_.price[problem_.job_of(mode)] > 0)
            ends.emplace_back(machine_prices[type] - pricing_.best_ending_with(mode), mode);
    }
    std::sort(ends.begin(), ends.end());
    std::vector<std::uint8_t> uses(duals.size());
    const auto used_up = [&](ModeId mode) { return uses[problem_.job_of(mode)] >= kMostNewColumnsWithAJob; };
    std::size_t tried = 0;
    for (const auto& [loss, last] : ends) {
        if (used_up(last)) continue;
        if (added >= kMostNewColumns || ++tried > 3 * kMostNewColumns) break;
        const std::vector<JobId> sequence = pricing_.sequence_ending_with(last);
        pricing_work_ += 3 * (last / machines_.size()) + 200;
        if (std::any_of(sequence.begin(), sequence.end(), used_up) || !add_if_gainful(sequence, duals))
            continue;
        for (const ModeId mode : sequence) ++uses[problem_.job_of(mode)];
        ++added;
    }
    return added;
}

// The master can use columns together only if they share no jobs.
void ColumnLp::add_disjoint_columns(std::vector<double> prices, const std::vector<double>& duals,
                                    std::size_t work) {
    for (JobId job = 0; job < prices.size(); ++job) {
        if (restrictions_.fixings[job] == Fixing::tardy) prices[job] = 0;
    }
    std::vector<JobId> sequence;
    const std::size_t end = pricing_work_ + work;
    for (std::size_t type = 0; type < machines_.size(); ++type) {
        for (std::size_t machine = 0; machine < machines_[type]; ++machine) {
            const bool first = sequence.empty();
            for (const ModeId mode : sequence) prices[problem_.job_of(mode)] = 0;
            if (!first && (pricing_work_ >= end || !pricing_.solve(prices, master_.penalty()))) return;
            pricing_work_ += first ? 0 : pricing_.work();
            sequence = pricing_.best_sequence(type);
            if (!first && !add_if_gainful(sequence, duals)) return;
        }
    }
}

}  // namespace dfga

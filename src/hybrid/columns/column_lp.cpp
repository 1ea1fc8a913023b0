#include "hybrid/columns/column_lp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::columns;

/// In mean weights.
constexpr double kLeastGain = 1e-6;

}  // namespace

ColumnLp::ColumnLp(const Problem& problem, const Kernels& kernels, std::vector<double> guess,
                   const StopRule& stop)
    : problem_(problem),
      kernels_(kernels),
      pricing_(Pricing::create(problem, kernels)),
      master_(problem, stop),
      restrictions_(problem.size()),
      machines_(problem.machines),
      centre_{std::move(guess)} {
    // Where time is free, a job still takes its share of a machine's cost.
    const double per_tick = master_.machine_cost() / static_cast<double>(problem.due.back());
    for (JobId job = 0; job < problem.size(); ++job) {
        centre_.of_jobs[job] = std::clamp(
            centre_.of_jobs[job],
            std::min(per_tick * static_cast<double>(problem.processing[job]), master_.machine_cost()),
            static_cast<double>(problem.weight[job]));
    }
}

ColumnLp::ColumnLp(const ColumnLp& other)
    : problem_(other.problem_),
      kernels_(other.kernels_),
      pricing_(Pricing::create(problem_, kernels_)),
      master_(other.master_),
      restrictions_(other.restrictions_),
      machines_(other.machines_),
      centre_(other.centre_) {}

void ColumnLp::restrict(const Restrictions& restrictions, std::size_t machines) {
    restrictions_ = restrictions;
    machines_ = machines;
    master_.restrict(restrictions, machines);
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
        for (JobId job = 0; job < problem_.size(); ++job)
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
    const double room =
        static_cast<double>(enough - 1) + master_.machine_cost() * static_cast<double>(machines_) - level;
    return bound_ >= enough ||
           master_.objective() - level <= kCloseEnough * std::min(room, problem_.mean_weight() / 4);
}

bool ColumnLp::price(const Prices& prices) {
    std::vector<double> wanted = prices.of_jobs;
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (restrictions_.fixings[job] == Fixing::tardy) wanted[job] = 0;
    }
    if (!pricing_->solve(wanted, master_.penalty())) return false;
    pricing_work_ += pricing_->work() + 40 * problem_.size();
    const int shift = pricing_->shift;
    const Int128 best = pricing_->collectable(problem_.size(), problem_.due.back());
    const Int128 value = lagrangian(
        problem_, restrictions_, [&](JobId job) { return Int128{pricing_->price[job]}; }, best * machines_,
        static_cast<Int128>(
            std::ldexp(std::clamp(prices.of_count, -master_.penalty(), master_.penalty()), shift)),
        shift);
    bound_ = std::max(bound_, bound_from(problem_, value, shift));
    const double level = std::ldexp(static_cast<double>(value), -shift) +
                         static_cast<double>(machines_) *
                             std::min(std::ldexp(static_cast<double>(best), -shift), master_.machine_cost());
    if (!level_ || level > *level_) {
        level_ = level;
        // A tardy job keeps its price, for when it is let in again.
        for (JobId job = 0; job < problem_.size(); ++job) {
            if (restrictions_.fixings[job] != Fixing::tardy) centre_.of_jobs[job] = wanted[job];
        }
        centre_.of_count = prices.of_count;
    }
    return true;
}

bool ColumnLp::add_if_gainful(const std::vector<JobId>& sequence, const std::vector<double>& duals) {
    double gain = -master_.machine_price();
    for (const JobId job : sequence) gain += duals[job];
    return gain > kLeastGain * master_.penalty() && master_.add(sequence);
}

std::size_t ColumnLp::add_columns_by_last_job(const std::vector<double>& duals) {
    std::size_t added = add_if_gainful(pricing_->best_sequence(), duals) ? 1 : 0;
    std::vector<std::pair<std::int64_t, JobId>> ends;
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (pricing_->price[job] > 0)
            ends.emplace_back(-pricing_->price[job] - pricing_->collectable(job, problem_.latest_start(job)),
                              job);
    }
    std::sort(ends.begin(), ends.end());
    std::vector<std::uint8_t> uses(problem_.size());
    std::size_t tried = 0;
    for (const auto& [loss, last] : ends) {
        if (uses[last] >= kMostNewColumnsWithAJob) continue;
        if (added >= kMostNewColumns || ++tried > 3 * kMostNewColumns) break;
        std::vector<JobId> sequence = pricing_->best_sequence(last, problem_.latest_start(last));
        sequence.push_back(last);
        pricing_work_ += 3 * last + 200;
        if (std::any_of(sequence.begin(), sequence.end(),
                        [&](JobId job) { return uses[job] >= kMostNewColumnsWithAJob; }) ||
            !add_if_gainful(sequence, duals))
            continue;
        for (const JobId job : sequence) ++uses[job];
        ++added;
    }
    return added;
}

// The master can use columns together only if they share no jobs.
void ColumnLp::add_disjoint_columns(std::vector<double> prices, const std::vector<double>& duals,
                                    std::size_t work) {
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (restrictions_.fixings[job] == Fixing::tardy) prices[job] = 0;
    }
    std::vector<JobId> sequence = pricing_->best_sequence();
    const std::size_t end = pricing_work_ + work;
    for (std::size_t machine = 1; machine < machines_ && pricing_work_ < end && !sequence.empty();
         ++machine) {
        for (const JobId job : sequence) prices[job] = 0;
        if (!pricing_->solve(prices, master_.penalty())) return;
        pricing_work_ += pricing_->work();
        sequence = pricing_->best_sequence();
        if (!add_if_gainful(sequence, duals)) return;
    }
}

}  // namespace dfga

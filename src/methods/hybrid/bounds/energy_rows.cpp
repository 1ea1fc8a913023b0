#include "methods/hybrid/bounds/energy_rows.hpp"

#include <map>
#include <numeric>
#include <utility>

#include "methods/hybrid/tuning.hpp"
#include "runtime/buffer.hpp"

namespace dfga {
namespace {

using namespace tuning::separation;

/// In mean processing times.
constexpr double kLeastOverload = 1e-6;

}  // namespace

EnergySeparator::EnergySeparator(const Problem& problem)
    : problem_(problem), begins_(problem.release), by_latest_start_(problem.size()) {
    std::sort(begins_.begin(), begins_.end());
    begins_.erase(std::unique(begins_.begin(), begins_.end()), begins_.end());
    std::erase(begins_, 0);
    std::iota(by_latest_start_.begin(), by_latest_start_.end(), 0);
    std::stable_sort(by_latest_start_.begin(), by_latest_start_.end(),
                     [&](JobId a, JobId b) { return problem.latest_start(a) < problem.latest_start(b); });
}

// As the end moves on, a job's work grows tick for tick from its latest start until all is counted.
std::pair<double, EnergyRow> EnergySeparator::worst_from(Time begin, std::span<const double> shares) {
    const auto counted = [&](JobId job) {
        return shares[job] > 0 ? std::min(problem_.processing[job],
                                          problem_.release_of(job) + problem_.processing[job] - begin)
                               : 0;
    };
    const auto start = [&](JobId job) {
        return problem_.capacity ? problem_.due[job] - counted(job)
                                 : std::max(begin, problem_.latest_start(job));
    };
    starts_.clear();
    stops_.clear();
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (counted(job) > 0) stops_.emplace_back(start(job) + counted(job), shares[job]);
        if (const JobId next = by_latest_start_[job]; counted(next) > 0)
            starts_.emplace_back(start(next), shares[next]);
    }
    for (JobId job = 0; job < problem_.deadline.size(); ++job) {
        const Time length = problem_.processing[job];
        const Time tardy = std::min(length, problem_.release_of(job) + length - begin);
        if (problem_.deadline[job] == kNoDeadline || tardy <= 0 || shares[job] >= 1) continue;
        starts_.emplace_back(std::max(begin, problem_.deadline[job] - length), 1 - shares[job]);
        stops_.emplace_back(starts_.back().first + tardy, 1 - shares[job]);
    }
    for (auto* events : {&starts_, &stops_}) {
        if (!std::is_sorted(events->begin(), events->end(),
                            [](const auto& a, const auto& b) { return a.first < b.first; }))
            std::sort(events->begin(), events->end());
    }
    std::pair<double, EnergyRow> worst = {0, {begin, begin}};
    const Int128 room_before = problem_.room_until(begin);
    double load = 0;
    double running = 0;
    Time now = begin;
    const auto advance = [&](Time to) { load += running * static_cast<double>(to - std::exchange(now, to)); };
    auto starter = starts_.begin();
    for (const auto& [time, share] : stops_) {
        for (; starter != starts_.end() && starter->first < time; ++starter) {
            advance(starter->first);
            running += starter->second;
        }
        advance(time);
        running -= share;
        const double overload = load - static_cast<double>(problem_.room_until(time) - room_before);
        if (overload > worst.first) worst = {overload, {begin, time}};
    }
    work_ += 10 * problem_.size() + 40 * stops_.size();
    return worst;
}

std::vector<EnergyRow> EnergySeparator::overloaded(std::span<const double> shares, bool from_zero) {
    work_ = 0;
    std::vector<std::pair<double, EnergyRow>> found;
    if (from_zero) found.push_back(worst_from(0, shares));
    const std::size_t stride =
        ceil_div(begins_.size() + 1, std::max(kFewestBegins, kMostSweptJobs / problem_.size()));
    for (std::size_t at = calls_++ % stride; at < begins_.size(); at += stride)
        found.push_back(worst_from(begins_[at], shares));
    std::stable_sort(found.begin(), found.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });
    const double least = kLeastOverload * problem_.mean_processing();
    std::vector<EnergyRow> rows;
    for (const auto& [overload, row] : found) {
        if (overload > least) rows.push_back(row);
    }
    return rows;
}

std::vector<PricedInterval> multipliers_of(std::span<const EnergyRow> rows) {
    std::map<Time, double> changes;
    for (const EnergyRow& row : rows) {
        changes[row.begin] += row.weight_per_tick;
        changes[row.end] -= row.weight_per_tick;
    }
    std::vector<PricedInterval> prices;
    double rate = 0;
    for (const auto& [time, change] : changes) {
        if (time > 0) prices.push_back({time, std::max(rate, 0.0)});
        rate += change;
    }
    return prices;
}

}  // namespace dfga

#include "methods/hybrid/bounds/time_indexed_lp.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::time_indexed;

/// 2^x to within 6%, by linear steps: the C library's differs from CPU to CPU.
float rough_power_of_two(float exponent) {
    return std::bit_cast<float>(static_cast<std::int32_t>((exponent + 127) * 0x1p23F));
}

double total_slack(const Problem& problem) {
    double slack = 0;
    for (ModeId mode = 0; mode < problem.size(); ++mode)
        slack += static_cast<double>(problem.latest_start(mode) - problem.release_of(mode));
    return slack;
}

}  // namespace

double flat_price(const Problem& problem) {
    std::vector<std::pair<double, Time>> by_density;
    for (JobId job = 0; job < problem.job_count(); ++job) {
        const ModeId mode = problem.shortest_mode(job);
        if (const Time length = problem.processing[mode]; length > 0)
            by_density.emplace_back(static_cast<double>(problem.weight[mode]) / static_cast<double>(length),
                                    length);
    }
    std::sort(by_density.begin(), by_density.end(), std::greater<>());
    Int128 room = 0;
    for (const MachineType& type : problem.types())
        room += Int128{problem.due[type.end_mode - 1]} * type.machines;
    for (const auto& [density, length] : by_density) {
        if ((room -= length) < 0) return density;
    }
    return 0;
}

double relative_slack(const Problem& problem) {
    return total_slack(problem) / (problem.mean_processing() * static_cast<double>(problem.size()));
}

TimeIndexedLp::TimeIndexedLp(const Problem& problem, const StopRule& stop)
    : problem_(problem), weight_unit_(problem.mean_weight()), first_run_(1) {
    const bool wide =
        problem.modes && (!problem.has_releases() || relative_slack(problem) > kSlackOfAWideWindow);
    wide ? lay_due_dates() : lay_grid();
    for (JobId job = 0; job < problem.job_count() && !stop.reached_after(job); ++job) {
        problem.for_modes_of(job, [&](ModeId mode) {
            const Type& type = types_[problem.type_of(mode)];
            wide ? add_latest_start(mode, type) : add_starts(mode, type);
        });
        first_run_.push_back(static_cast<std::uint32_t>(runs_.size()));
        weights_.push_back(static_cast<double>(problem.weight_of(job)));
    }

    const double flat = flat_price(problem);
    const double running_ticks = problem.running_length();
    for (const Type& type : types_) {
        for (std::size_t at = type.first; at < type.end; ++at) {
            const auto ticks = static_cast<double>(length_of(type, at));
            rates_.push_back(flat * ticks / weight_unit_);
            // The two steps are stable while their product is below the inverse of the loads' variance.
            const double running = running_ticks / ticks;
            price_steps_.push_back(
                kStepProduct /
                (kEntropyStep * (type.machines * (running < 1 || wide ? running : running + 1))));
        }
    }
    mean_rates_ = next_rates_ = rates_;
    summed_rates_.resize(rates_.size());
    until_.resize(rates_.size() + 1);
    loads_.resize(tasks_worth(work(), std::min(kMostTasks, work() / kWorkPerSummedInterval / until_.size())));
}

void TimeIndexedLp::lay_grid() {
    const std::vector<MachineType> types = problem_.types();
    double span = 0;
    for (const MachineType& type : types) span += static_cast<double>(problem_.due[type.end_mode - 1]);
    const auto size = static_cast<double>(problem_.size());
    const double most = problem_.modes ? std::min(kMostStarts, kMostStartsPerMode * size) : kMostStarts;
    const double room = std::max(most, kLeastStartsPerJob * size);
    const double ticks = std::max(
        {total_slack(problem_) / room, problem_.mean_processing() / kMostIntervalsPerJob, span / room});
    interval_ticks_ = ticks <= 1 ? 1 : static_cast<Time>(2 * ticks);
    for (const MachineType& type : types) {
        const auto first = static_cast<std::uint32_t>(ends_.size());
        for (Time begin = 0; begin <= problem_.due[type.end_mode - 1]; begin += interval_ticks_)
            ends_.push_back(begin + interval_ticks_);
        types_.push_back(
            {first, static_cast<std::uint32_t>(ends_.size()), static_cast<double>(type.machines)});
    }
}

// A job is cheapest at an end of its window, or where it starts or ends on the grid.
void TimeIndexedLp::add_starts(ModeId mode, const Type& type) {
    const Time grid = interval_ticks_;
    const Time length = problem_.processing[mode];
    const Time first = problem_.release[mode];
    const Time last = problem_.latest_start(mode);
    const auto interval = [&](Time time) { return type.first + static_cast<std::uint32_t>(time / grid); };
    const auto share = [&](Time time) { return static_cast<float>(time % grid) / static_cast<float>(grid); };
    const auto add_run = [&](Time start, Time count) {
        runs_.push_back({interval(start), interval(start + length), share(start), share(start + length),
                         static_cast<std::uint32_t>(count)});
        starts_ += static_cast<std::size_t>(count);
    };
    const auto add_aligned = [&](Time offset) {
        const Time start = first + (grid - (first + offset) % grid) % grid;
        if (start <= last) add_run(start, (last - start) / grid + 1);
    };
    add_aligned(0);
    if (length % grid != 0) add_aligned(length);
    for (const Time start : {first, last}) {
        if (start % grid != 0) add_run(start, 1);
    }
}

void TimeIndexedLp::lay_due_dates() {
    for (const MachineType& type : problem_.types()) {
        const auto first = static_cast<std::uint32_t>(ends_.size());
        const Time horizon = std::max<Time>(problem_.due[type.end_mode - 1], 1);
        Time last = 0;
        for (ModeId mode = type.first_mode; mode < type.end_mode; ++mode) {
            if (problem_.due[mode] - last > horizon / kMostDueDates)
                ends_.push_back(last = problem_.due[mode]);
        }
        if (last < horizon) ends_.push_back(horizon);
        types_.push_back(
            {first, static_cast<std::uint32_t>(ends_.size()), static_cast<double>(type.machines)});
    }
}

void TimeIndexedLp::add_latest_start(ModeId mode, const Type& type) {
    const auto locate = [&](Time time) {
        const auto at = static_cast<std::uint32_t>(
            std::lower_bound(ends_.begin() + type.first, ends_.begin() + type.end, time) - ends_.begin());
        return std::pair(at,
                         1 - static_cast<float>(ends_[at] - time) / static_cast<float>(length_of(type, at)));
    };
    const auto [begin, begin_share] = locate(problem_.latest_start(mode));
    const auto [end, end_share] = locate(problem_.due[mode]);
    runs_.push_back({begin, end, begin_share, end_share, 1});
    ++starts_;
}

void TimeIndexedLp::iterate(Workers workers) {
    ++iterations_;
    for (std::size_t at = 0; at < rates_.size(); ++at) until_[at + 1] = until_[at] + summed_rates_[at];
    workers.fork(loads_.size(), [&](Task task) {
        Loads& loads = loads_[task.number];
        loads.changes.assign(rates_.size() + 1, 0);
        const Share share(weights_.size(), task.number, loads_.size());
        for (std::size_t job = share.begin; job < share.end; ++job) load(static_cast<JobId>(job), loads);
    });
    std::vector<double>& changes = loads_.front().changes;
    for (const Loads& loads : std::span(loads_).subspan(1))
        std::ranges::transform(changes, loads.changes, changes.begin(), std::plus<>());
    double running = 0;
    for (const Type& type : types_) {
        for (std::size_t at = type.first; at < type.end; ++at) {
            running += changes[at];
            next_rates_[at] = rates_[at] + price_steps_[at] * (running - type.machines);
        }
        if (interval_ticks_ == 0) keep_from_rising(type, next_rates_);
    }
    const double recent = std::min(1.0, kRecentWeight / static_cast<double>(iterations_));
    for (std::size_t at = 0; at < rates_.size(); ++at) {
        const double rate = std::max(next_rates_[at], 0.0);
        summed_rates_[at] += kEntropyStep * (2 * rate - rates_[at]);
        mean_rates_[at] += recent * (rate - mean_rates_[at]);
        rates_[at] = rate;
    }
}

// Isotonic regression, by pooling adjacent violators.
void TimeIndexedLp::keep_from_rising(const Type& type, std::vector<double>& rates) const {
    struct Pool {
        std::size_t first;
        double price;
        double ticks;
    };
    std::vector<Pool> pools;
    for (std::size_t at = type.first; at < type.end; ++at) {
        Pool pool = {at, rates[at], static_cast<double>(length_of(type, at))};
        for (; !pools.empty() && pools.back().price * pool.ticks < pool.price * pools.back().ticks;
             pools.pop_back())
            pool = {pools.back().first, pools.back().price + pool.price, pools.back().ticks + pool.ticks};
        pools.push_back(pool);
    }
    for (std::size_t at = type.end; at-- > type.first;) {
        if (at < pools.back().first) pools.pop_back();
        rates[at] = pools.back().price / pools.back().ticks * static_cast<double>(length_of(type, at));
    }
}

void TimeIndexedLp::load(JobId job, Loads& loads) const {
    std::vector<float>& logits = loads.logits;
    const std::span runs(runs_.begin() + first_run_[job], runs_.begin() + first_run_[job + 1]);
    const double worth = kEntropyStep * static_cast<double>(iterations_) * weights_[job] / weight_unit_;
    std::size_t count = 0;
    for (const Run& run : runs) count += run.count;
    if (logits.size() < count) logits.resize(count);
    float* logit = logits.data();
    for (const Run& run : runs) {
        const double* const begin = &until_[run.begin];
        const double* const end = &until_[run.end];
        const double* const begin_rate = &summed_rates_[run.begin];
        const double* const end_rate = &summed_rates_[run.end];
        const double begin_share = run.begin_share;
        const double end_share = run.end_share;
        if (interval_ticks_ == 1) {
            for (std::size_t at = 0; at < run.count; ++at)
                logit[at] = static_cast<float>(worth - end[at] + begin[at]);
        } else {
            for (std::size_t at = 0; at < run.count; ++at)
                logit[at] = static_cast<float>(worth - end[at] + begin[at] - end_share * end_rate[at] +
                                               begin_share * begin_rate[at]);
        }
        logit += run.count;
    }
    // Being tardy has the logit 0. Floats from 0 up are ordered as their bits, and a maximum of those
    // vectorises.
    std::int32_t top_bits = 0;
    std::int32_t any_share = 0;
    for (const float each : std::span(logits).first(count)) {
        top_bits = std::max(top_bits, std::bit_cast<std::int32_t>(each));
        any_share |= each > -kNegligible ? 1 : 0;
    }
    if (any_share == 0) return;
    const auto top = std::bit_cast<float>(top_bits);
    constexpr float kUnit = 0x1p16F;
    std::int64_t total = top < kNegligible ? static_cast<std::int64_t>(kUnit * rough_power_of_two(-top)) : 0;
    for (float& each : std::span(logits).first(count)) {
        const float exponent = each - top;
        each = exponent > -kNegligible ? kUnit * rough_power_of_two(std::max(exponent, -kNegligible)) : 0;
        total += static_cast<std::int32_t>(each);
    }
    const double scale = 1 / static_cast<double>(total);
    logit = logits.data();
    for (const Run& run : runs) {
        for (const auto& [first, share, sign] :
             {std::tuple(run.begin, run.begin_share, scale), std::tuple(run.end, run.end_share, -scale)}) {
            double* const changes = &loads.changes[first];
            const double now = sign * (1 - share);
            const double next = sign * share;
            for (std::size_t at = 0; at < run.count; ++at) changes[at] += now * logit[at];
            for (std::size_t at = 0; at < run.count && share > 0; ++at) changes[at + 1] += next * logit[at];
        }
        logit += run.count;
    }
}

PricesByType TimeIndexedLp::guiding_prices() const {
    return by_type(summed_rates_, 1 / (kEntropyStep * static_cast<double>(iterations_)));
}

PricesByType TimeIndexedLp::by_type(const std::vector<double>& rates, double factor) const {
    PricesByType prices;
    for (const Type& type : types_) {
        std::vector<PricedInterval>& own = prices.emplace_back();
        own.reserve(type.end - type.first);
        for (std::size_t at = type.first; at < type.end; ++at)
            own.push_back({ends_[at], std::max(rates[at], 0.0) * factor * weight_unit_ /
                                          static_cast<double>(length_of(type, at))});
    }
    return prices;
}

}  // namespace dfga

#include "hybrid/bounds/time_indexed_lp.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::time_indexed;

/// 2^x to within 6%, by linear steps: the C library's differs from CPU to CPU.
float rough_power_of_two(float exponent) {
    return std::bit_cast<float>(static_cast<std::int32_t>((exponent + 127) * 0x1p23F));
}

/// The price of a tick at which the jobs that are worth it would just fill the machines, had they no windows.
double flat_price(const Problem& problem) {
    std::vector<std::pair<double, Time>> by_density;
    for (JobId job = 0; job < problem.size(); ++job) {
        if (const Time length = problem.processing[job]; length > 0)
            by_density.emplace_back(static_cast<double>(problem.weight[job]) / static_cast<double>(length),
                                    length);
    }
    std::sort(by_density.begin(), by_density.end(), std::greater<>());
    Int128 room = Int128{problem.due.back()} * problem.machines;
    for (const auto& [density, length] : by_density) {
        if ((room -= length) < 0) return density;
    }
    return 0;
}

}  // namespace

TimeIndexedLp::TimeIndexedLp(const Problem& problem)
    : problem_(problem), weight_unit_(problem.mean_weight()), first_run_(1) {
    const auto jobs = static_cast<double>(problem.size());
    double slack = 0;
    double squares = 0;
    for (JobId job = 0; job < problem.size(); ++job) {
        slack += static_cast<double>(problem.latest_start(job) - problem.release[job]);
        squares +=
            static_cast<double>(problem.processing[job]) * static_cast<double>(problem.processing[job]);
    }
    const double room = std::max(kMostStarts, kLeastStartsPerJob * jobs);
    const double ticks = std::max({slack / room, problem.mean_processing() / kMostIntervalsPerJob,
                                   static_cast<double>(problem.due.back()) / room});
    interval_ticks_ = ticks <= 1 ? 1 : static_cast<Time>(2 * ticks);
    const Time grid = interval_ticks_;
    for (JobId job = 0; job < problem.size(); ++job) {
        const Time first = problem.release[job];
        const Time last = problem.latest_start(job);
        // A job is cheapest at an end of its window, or where it starts or ends on the grid.
        const auto add_aligned = [&](Time offset) {
            const Time start = first + (grid - (first + offset) % grid) % grid;
            if (start <= last) add_run(job, start, (last - start) / grid + 1);
        };
        add_aligned(0);
        if (problem.processing[job] % grid != 0) add_aligned(problem.processing[job]);
        for (const Time start : {first, last}) {
            if (start % grid != 0) add_run(job, start, 1);
        }
        first_run_.push_back(static_cast<std::uint32_t>(runs_.size()));
    }
    const auto intervals = static_cast<std::size_t>(problem.due.back() / grid) + 1;
    summed_rates_.resize(intervals);
    mean_rates_ = rates_ =
        std::vector(intervals, flat_price(problem) * static_cast<double>(grid) / weight_unit_);
    until_.resize(intervals + 1);
    // The two steps are stable while their product is below the inverse of the loads' variance.
    const double running_length = squares / (problem.mean_processing() * jobs) / static_cast<double>(grid);
    const double per_interval =
        static_cast<double>(problem.machines) * (running_length < 1 ? running_length : running_length + 1);
    price_step_ = kStepProduct / (kEntropyStep * per_interval);
}

void TimeIndexedLp::add_run(JobId job, Time start, Time count) {
    const Time end = start + problem_.processing[job];
    const auto share = [&](Time time) {
        return static_cast<float>(time % interval_ticks_) / static_cast<float>(interval_ticks_);
    };
    runs_.push_back({static_cast<std::uint32_t>(start / interval_ticks_),
                     static_cast<std::uint32_t>(end / interval_ticks_), share(start), share(end),
                     static_cast<std::uint32_t>(count)});
    starts_ += static_cast<std::size_t>(count);
}

void TimeIndexedLp::iterate() {
    ++iterations_;
    for (std::size_t at = 0; at < rates_.size(); ++at) until_[at + 1] = until_[at] + summed_rates_[at];
    load_changes_.assign(rates_.size() + 1, 0);
    for (JobId job = 0; job < problem_.size(); ++job) load(job);
    const double recent = std::min(1.0, kRecentWeight / static_cast<double>(iterations_));
    double running = 0;
    for (std::size_t at = 0; at < rates_.size(); ++at) {
        running += load_changes_[at];
        const double rate =
            std::max(rates_[at] + price_step_ * (running - static_cast<double>(problem_.machines)), 0.0);
        summed_rates_[at] += kEntropyStep * (2 * rate - rates_[at]);
        mean_rates_[at] += recent * (rate - mean_rates_[at]);
        rates_[at] = rate;
    }
}

void TimeIndexedLp::load(JobId job) {
    const std::span runs(runs_.begin() + first_run_[job], runs_.begin() + first_run_[job + 1]);
    const double worth = kEntropyStep * static_cast<double>(iterations_) *
                         static_cast<double>(problem_.weight[job]) / weight_unit_;
    std::size_t count = 0;
    for (const Run& run : runs) count += run.count;
    if (logits_.size() < count) logits_.resize(count);
    float* logit = logits_.data();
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
    for (const float each : std::span(logits_).first(count)) {
        top_bits = std::max(top_bits, std::bit_cast<std::int32_t>(each));
        any_share |= each > -kNegligible ? 1 : 0;
    }
    if (any_share == 0) return;
    const auto top = std::bit_cast<float>(top_bits);
    constexpr float kUnit = 0x1p16F;
    std::int64_t total = top < kNegligible ? static_cast<std::int64_t>(kUnit * rough_power_of_two(-top)) : 0;
    for (float& each : std::span(logits_).first(count)) {
        const float exponent = each - top;
        each = exponent > -kNegligible ? kUnit * rough_power_of_two(std::max(exponent, -kNegligible)) : 0;
        total += static_cast<std::int32_t>(each);
    }
    const double scale = 1 / static_cast<double>(total);
    logit = logits_.data();
    for (const Run& run : runs) {
        for (const auto& [first, share, sign] :
             {std::tuple(run.begin, run.begin_share, scale), std::tuple(run.end, run.end_share, -scale)}) {
            double* const changes = &load_changes_[first];
            const double now = sign * (1 - share);
            const double next = sign * share;
            for (std::size_t at = 0; at < run.count; ++at) changes[at] += now * logit[at];
            for (std::size_t at = 0; at < run.count && share > 0; ++at) changes[at + 1] += next * logit[at];
        }
        logit += run.count;
    }
}

std::vector<PricedInterval> TimeIndexedLp::prices() const {
    std::vector<PricedInterval> prices;
    prices.reserve(mean_rates_.size());
    for (const double rate : mean_rates_)
        prices.push_back({(std::ssize(prices) + 1) * interval_ticks_,
                          rate * weight_unit_ / static_cast<double>(interval_ticks_)});
    return prices;
}

}  // namespace dfga

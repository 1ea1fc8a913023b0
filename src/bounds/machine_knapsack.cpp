#include "bounds/machine_knapsack.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>

#include "model/exact.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMostOptions = 1'500'000;
/// Prices are kept to about 2^-16 of the mean weight.
constexpr int kPriceBits = 17;
constexpr std::uint64_t kFewestPriceSteps = 2048;
constexpr Time kAnyTime = std::numeric_limits<Time>::max();

}  // namespace

MachineKnapsack::MachineKnapsack(const Problem& problem)
    : problem_(problem), options_(kMostOptions), begin_(problem.size() + 2) {
    const auto mean_weight = static_cast<std::uint64_t>(problem.total_weight()) / problem.size();
    shift = std::max(kPriceBits - static_cast<int>(std::bit_width(mean_weight)), 0);
    price.resize(problem.size());
    options_[0] = {0, 0};
    begin_[1] = 1;
}

bool MachineKnapsack::solve(const std::vector<double>& prices) {
    const auto mean_price = static_cast<std::uint64_t>(problem_.total_weight() << shift) / problem_.size();
    while (!try_solve(prices)) {
        if (mean_price >> grain_bits_ < kFewestPriceSteps) return false;
        grain_bits_ += 2;
    }
    return true;
}

bool MachineKnapsack::try_solve(const std::vector<double>& prices) {
    for (JobId job = 0; job < problem_.size(); ++job) {
        const double wanted =
            prices[job] > 0 ? std::min(prices[job], static_cast<double>(problem_.weight[job])) : 0;
        price[job] =
            std::min<std::int64_t>(std::llround(std::ldexp(wanted, shift - grain_bits_)) << grain_bits_,
                                   problem_.weight[job] << shift);
        if (!extend(job)) return false;
    }
    return true;
}

bool MachineKnapsack::extend(JobId job) {
    const std::size_t needed = begin_[job + 1] + 2 * (begin_[job + 1] - begin_[job]);
    if (needed > kMostOptions) return false;
    const Option* without = options_.data() + begin_[job];
    Option* const end = options_.data() + begin_[job + 1];
    Option* out = end;
    const Time length = problem_.processing[job];
    const Time latest_start = problem_.due[job] - length;
    const std::int64_t gain = price[job];
    std::int64_t record = -1;
    // The merge has no branch on its data, which would be unpredictable. An equal load may stay twice.
    const auto keep = [&](Option option) {
        *out = option;
        out += option.profit > record ? 1 : 0;
        record = std::max(record, option.profit);
    };
    for (const Option* with = without; with != end && with->load <= latest_start;) {
        const bool old_first = without != end && without->load < with->load + length;
        keep(old_first ? *without : Option{with->load + length, with->profit + gain});
        without += old_first ? 1 : 0;
        with += old_first ? 0 : 1;
    }
    for (; without != end; ++without) keep(*without);
    begin_[job + 2] = static_cast<std::size_t>(out - options_.data());
    return true;
}

std::int64_t MachineKnapsack::collectable(std::size_t jobs, Time limit) const {
    const Option* option = options_.data() + begin_[jobs];
    for (std::size_t count = begin_[jobs + 1] - begin_[jobs]; count > 1;) {
        const std::size_t half = count / 2;
        option += option[half].load <= limit ? half : 0;
        count -= half;
    }
    return option->profit;
}

std::int64_t MachineKnapsack::level() const {
    const Int128 collected = Int128{collectable(problem_.size(), kAnyTime)} * problem_.machines;
    return static_cast<std::int64_t>(
        std::max<Int128>(std::accumulate(price.begin(), price.end(), -collected), 0));
}

std::vector<JobId> MachineKnapsack::best_sequence() const {
    std::vector<JobId> sequence;
    Time limit = kAnyTime;
    for (auto job = static_cast<JobId>(problem_.size()); job-- > 0;) {
        if (collectable(job + 1, limit) == collectable(job, limit)) continue;
        sequence.push_back(job);
        limit = std::min(limit, problem_.due[job]) - problem_.processing[job];
    }
    std::reverse(sequence.begin(), sequence.end());
    return sequence;
}

}  // namespace dfga

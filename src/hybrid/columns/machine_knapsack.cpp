#include "hybrid/columns/machine_knapsack.hpp"

#include <algorithm>

namespace dfga {
namespace {

constexpr std::size_t kMostOptions = 1'500'000;

}  // namespace

MachineKnapsack::MachineKnapsack(const Problem& problem)
    : Pricing(problem), options_(kMostOptions), lists_(problem.size() + 1) {
    options_[0] = {0, 0};
    lists_.front() = {options_.data(), 1};
}

bool MachineKnapsack::optimise() {
    used_ = 1;
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (!extend(job)) return false;
    }
    return true;
}

bool MachineKnapsack::extend(JobId job) {
    const std::span<const Option> before = lists_[job + 1] = lists_[job];
    if (price[job] == 0 || is_spare_copy(job)) return true;
    if (used_ + 2 * before.size() > kMostOptions) return false;
    const Option* without = before.data();
    const Option* const end = without + before.size();
    Option* out = options_.data() + used_;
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
    lists_[job + 1] = {options_.data() + used_, out};
    used_ += lists_[job + 1].size();
    return true;
}

std::int64_t MachineKnapsack::collectable(std::size_t jobs, Time limit) const {
    const Option* option = lists_[jobs].data();
    for (std::size_t count = lists_[jobs].size(); count > 1;) {
        const std::size_t half = count / 2;
        option += option[half].load <= limit ? half : 0;
        count -= half;
    }
    return option->profit;
}

}  // namespace dfga

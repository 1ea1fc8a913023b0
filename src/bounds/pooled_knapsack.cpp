#include "bounds/pooled_knapsack.hpp"

#include <algorithm>
#include <limits>

#include "bounds/pooled.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMostCells = 30'000'000;
/// In ticks. With finer times jobs can fill any load all but exactly, and the bands are wide.
constexpr Time kLongestJob = 10'000;
constexpr int kRateBits = 32;
/// Adding every weight to it leaves it negative.
constexpr std::int32_t kUnreached = std::numeric_limits<std::int32_t>::min();

}  // namespace

PooledKnapsack::PooledKnapsack(const Problem& problem, const Kernels& kernels)
    : problem_(problem), kernels_(kernels), total_weight_(problem.total_weight()), bands_(1, {0, {0}}) {
    const Time longest = *std::max_element(problem.processing.begin(), problem.processing.end());
    if (total_weight_ > std::numeric_limits<std::int32_t>::max() ||
        longest > std::min(kLongestJob, static_cast<Time>(kMostCells / problem.size()))) {
        finish();
        return;
    }
    // Any rates that never rise give a bound. The best is the density of the densest job that the relaxation
    // sheds from here on, unless a later due date is tighter still.
    rate_.resize(problem.size() + 1);
    hope_.resize(problem.size() + 1);
    const std::vector<JobId> shed = last_job_shed(problem);
    for (auto job = static_cast<JobId>(problem.size()); job-- > 0;) {
        const Int128 density = shed[job] == kNoJob ? 0
                                                   : (Int128{problem.weight[shed[job]]} << kRateBits) /
                                                         problem.processing[shed[job]];
        rate_[job] = std::max(rate_[job + 1], density);
        hope_[job] =
            hope_[job + 1] + (rate_[job] - rate_[job + 1]) * problem.due[job] * problem.machines +
            std::max<Int128>(
                (Int128{problem.weight[job]} << kRateBits) - rate_[job] * problem.processing[job], 0);
    }
}

std::size_t PooledKnapsack::step(Weight to_beat) {
    const auto job = static_cast<JobId>(bands_.size() - 1);
    const Band& before = bands_.back();
    const auto size = std::ssize(before.weight);
    const Time length = problem_.processing[job];
    const auto room = static_cast<Time>(
        std::min<Int128>(Int128{problem_.due[job]} * problem_.machines - before.first + 1, size + length));
    Band band = {before.first, before.weight};
    band.weight.resize(static_cast<std::size_t>(room), kUnreached);
    if (room > length) {
        std::int32_t* const with = band.weight.data() + length;
        kernels_.knapsack({with, with, before.weight.data(), static_cast<std::int32_t>(problem_.weight[job]),
                           static_cast<std::size_t>(room - length)});
    }
    trim(band, job + 1, to_beat);
    cells_ += band.weight.size();
    bands_.push_back(std::move(band));
    if (bands_.back().weight.empty()) {
        prove(to_beat);
    } else if (bands_.size() > problem_.size()) {
        conclude();
    }
    if (bound() > 0 || selection_ || cells_ > kMostCells) {
        bands_ = {};
        finish();
    }
    return 200 + static_cast<std::size_t>(room) + 4 * static_cast<std::size_t>(length);
}

void PooledKnapsack::trim(Band& band, JobId next, Weight to_beat) const {
    const Int128 needed = (Int128{total_weight_ - to_beat + 1} << kRateBits) - hope_[next];
    const auto hopeless = [&](std::size_t at) {
        return band.weight[at] < 0 ||
               (Int128{band.weight[at]} << kRateBits) - rate_[next] * (band.first + static_cast<Time>(at)) <
                   needed;
    };
    std::size_t end = band.weight.size();
    while (end > 0 && hopeless(end - 1)) --end;
    std::size_t begin = 0;
    while (begin < end && hopeless(begin)) ++begin;
    band.weight.resize(end);
    band.weight.erase(band.weight.begin(), band.weight.begin() + static_cast<std::ptrdiff_t>(begin));
    band.first += static_cast<Time>(begin);
}

void PooledKnapsack::conclude() {
    const auto best = std::max_element(bands_.back().weight.begin(), bands_.back().weight.end());
    Selection selection = {{}, total_weight_ - *best};
    Time load = bands_.back().first + (best - bands_.back().weight.begin());
    Weight weight = *best;
    for (auto job = static_cast<JobId>(problem_.size()); job-- > 0;) {
        const Band& before = bands_[job];
        const Time at = load - before.first;
        if (at < std::ssize(before.weight) && before.weight[static_cast<std::size_t>(at)] == weight) continue;
        selection.jobs.push_back(job);
        load -= problem_.processing[job];
        weight -= problem_.weight[job];
    }
    std::reverse(selection.jobs.begin(), selection.jobs.end());
    prove(selection.tardy_weight);
    selection_ = std::move(selection);
}

}  // namespace dfga

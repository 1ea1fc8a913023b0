#include "hybrid/columns/pricing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "hybrid/columns/dense_knapsack.hpp"
#include "hybrid/columns/longest_path.hpp"
#include "hybrid/columns/machine_knapsack.hpp"
#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::pricing;

/// Prices are kept to about 2^-20 of the mean weight.
constexpr int kPriceBits = 21;

}  // namespace

bool Pricing::suits(const Problem& problem) {
    if (problem.total_weight() > std::numeric_limits<Weight>::max() / 2 / (1 + kMostSurcharge)) return false;
    if (problem.has_releases()) return LongestPath::suits(problem);
    return DenseKnapsack::suits(problem) || problem.size() <= kMostJobsForLists ||
           (problem.size() <= 5 * kMostJobsForLists && problem.size() <= 5 * problem.machines);
}

std::unique_ptr<Pricing> Pricing::create(const Problem& problem, const Kernels& kernels) {
    if (problem.has_releases()) return std::make_unique<LongestPath>(problem);
    if (DenseKnapsack::suits(problem)) return std::make_unique<DenseKnapsack>(problem, kernels);
    return std::make_unique<MachineKnapsack>(problem);
}

Pricing::Pricing(const Problem& problem) : problem_(problem) {
    const auto mean_weight = static_cast<std::uint64_t>(problem.total_weight()) / problem.size();
    shift = std::max(kPriceBits - bits(mean_weight), 0);
    price.resize(problem.size());
}

bool Pricing::solve(std::span<const double> prices, double surcharge) {
    const auto extra = static_cast<std::int64_t>(std::ldexp(surcharge, shift));
    const auto mean_price = static_cast<std::uint64_t>(problem_.total_weight() << shift) / problem_.size();
    for (;; grain_bits_ += 3) {
        const double scale = std::ldexp(1.0, shift - grain_bits_);
        for (JobId job = 0; job < problem_.size(); ++job) {
            const double wanted =
                prices[job] > 0 ? std::min(prices[job], static_cast<double>(problem_.weight[job]) + surcharge)
                                : 0;
            price[job] = std::min<std::int64_t>(std::llround(wanted * scale) << grain_bits_,
                                                (problem_.weight[job] << shift) + extra);
        }
        if (optimise()) return true;
        if (mean_price >> grain_bits_ < kFewestPriceSteps) return false;
    }
}

bool Pricing::is_spare_copy(JobId job) const {
    const Time fit = problem_.due[job] / problem_.processing[job];
    if (fit > job) return false;
    for (auto other = static_cast<JobId>(job - fit); other < job; ++other) {
        if (price[other] != price[job] || problem_.processing[other] != problem_.processing[job] ||
            problem_.due[other] != problem_.due[job])
            return false;
    }
    return true;
}

std::vector<JobId> Pricing::best_sequence(std::size_t jobs, Time limit) const {
    std::vector<JobId> sequence;
    for (auto job = static_cast<JobId>(jobs); job-- > 0;) {
        if (collectable(job + 1, limit) == collectable(job, limit)) continue;
        sequence.push_back(job);
        limit = std::min(limit, problem_.due[job]) - problem_.processing[job];
    }
    std::reverse(sequence.begin(), sequence.end());
    return sequence;
}

Int128 Pricing::level() const {
    const Int128 collected = Int128{collectable(problem_.size(), problem_.due.back())} * problem_.machines;
    return std::accumulate(price.begin(), price.end(), -collected);
}

}  // namespace dfga

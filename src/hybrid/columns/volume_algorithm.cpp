#include "hybrid/columns/volume_algorithm.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "hybrid/tuning.hpp"

namespace dfga {

using namespace tuning::volume;

VolumeAlgorithm::VolumeAlgorithm(const Problem& problem, Pricing& pricing)
    : problem_(problem),
      pricing_(pricing),
      level_(std::numeric_limits<std::int64_t>::min()),
      cover_(problem.size()),
      stride_(kFirstStride) {}

std::size_t VolumeAlgorithm::suggest(std::span<const double> prices) {
    if (!pricing_.solve(prices)) {
        converged_ = true;
    } else if (centre_.empty() || pricing_.level() > level_) {
        level_ = pricing_.level();
        centre_.clear();
        for (const std::int64_t price : pricing_.price)
            centre_.push_back(std::ldexp(static_cast<double>(price), -pricing_.shift));
        if (steps_ == 0) {
            for (JobId job = 0; job < problem_.size(); ++job)
                cover_[job] = centre_[job] < static_cast<double>(problem_.weight[job]) ? 1 : 0;
        }
    }
    return pricing_.work() + 20 * problem_.size();
}

std::size_t VolumeAlgorithm::step(Weight to_beat) {
    ++steps_;
    std::vector<double> direction(problem_.size());
    double squares = 1e-9;
    for (JobId job = 0; job < problem_.size(); ++job) {
        const double lack = 1 - cover_[job];
        const bool blocked =
            lack > 0 ? centre_[job] >= static_cast<double>(problem_.weight[job]) : centre_[job] <= 0;
        direction[job] = blocked ? 0 : lack;
        squares += direction[job] * direction[job];
    }
    const double length = stride_ * (static_cast<double>(to_beat) - value()) / squares;
    std::vector<double> trial = centre_;
    for (JobId job = 0; job < problem_.size(); ++job) trial[job] += length * direction[job];
    const Int128 before = level_;
    const std::size_t work = suggest(trial);
    if (converged_) return work;

    const auto machines = static_cast<double>(problem_.machines);
    const double share = std::max(
        kFirstAveraging / machines / (1 + static_cast<double>(steps_) / kAveragingHalfLife), kLeastAveraging);
    for (double& cover : cover_) cover *= 1 - share;
    for (const JobId job : pricing_.best_sequence(0)) cover_[job] += share * machines;
    if (level_ > before) {
        stride_ = std::min(stride_ * kStrideGrowth, 2.0);
        failures_ = 0;
    } else if (++failures_ % kPatience == 0) {
        stride_ *= 0.7;
    }
    converged_ = stride_ < kLeastStride;
    return work;
}

double VolumeAlgorithm::value() const {
    return std::ldexp(static_cast<double>(level_), -pricing_.shift);
}

Weight VolumeAlgorithm::bound() const {
    return static_cast<Weight>(std::max<Int128>(ceil_shift(level_, pricing_.shift), 0));
}

}  // namespace dfga

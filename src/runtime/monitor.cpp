#include "runtime/monitor.hpp"

#include <cmath>

#include "model/exact.hpp"

namespace dfga {

Monitor::Monitor(const Scale& scale, StopRule& stop, Requests requests)
    : scale_(scale), stop_(stop), requests_(std::move(requests)) {
    constexpr std::size_t kUsualChanges = 256;
    changes_.reserve(kUsualChanges);
}

void Monitor::report(const Standing& standing, const Incumbent& incumbent) {
    const Progress now = {
        .generation = standing.generation,
        .seconds = stop_.elapsed(),
        .best = scale_.weight(standing.best % scale_.breach),
        .mean = std::fmod(standing.mean, static_cast<double>(scale_.breach)) * scale_.weight(1).to_double(),
        .lower_bound = scale_.weight(standing.bound < scale_.breach ? standing.bound : 0),
        .evaluations = standing.evaluations};
    if (changes_.empty() || now.best != changes_.back().best ||
        now.lower_bound != changes_.back().lower_bound)
        changes_.push_back(now);
    offer(standing, incumbent);
    if (requests_.on_progress) requests_.on_progress(now);
}

void Monitor::offer(const Standing& standing, const Incumbent& incumbent) {
    const auto& gap = requests_.gap;
    if (gap && standing.best < scale_.breach &&
        (standing.best - standing.bound) * nanos(100) <= standing.bound * nanos(*gap))
        stop_.close_gap();
    if (offered_ && standing.best >= *offered_) return;
    offered_ = standing.best;
    seconds_to_best_ = stop_.elapsed();
    if (requests_.on_improvement)
        requests_.on_improvement({incumbent(), standing.bound, StopReason::time, standing.generation});
}

}  // namespace dfga

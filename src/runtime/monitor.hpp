#pragma once

#include <functional>
#include <vector>

#include "dfga/result.hpp"
#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// Where a method stands, in the integers of the whole problem.
struct Standing {
    std::int64_t generation = 0;
    Weight best = 0;
    double mean = 0;
    Weight bound = 0;
};

/// What a method returns.
struct Outcome {
    Sequences schedule;
    Weight bound = 0;
    StopReason stopped_by = StopReason::proof;
    std::int64_t generations = 0;
};

/// Passes a method's standing on to the caller, and keeps its changes.
class Monitor {
public:
    Monitor(const Scale& scale, const StopRule& stop, std::function<void(const Progress&)> listener)
        : scale_(scale), stop_(stop), listener_(std::move(listener)) {
        changes_.reserve(kUsualChanges);
    }

    void report(const Standing& standing) {
        const Progress now = {.generation = standing.generation,
                              .seconds = stop_.elapsed(),
                              .best = scale_.weight(standing.best),
                              .mean = standing.mean * scale_.weight(1).to_double(),
                              .lower_bound = scale_.weight(standing.bound)};
        const bool improved = changes_.empty() || now.best != changes_.back().best;
        if (improved) seconds_to_best_ = now.seconds;
        if (improved || now.lower_bound != changes_.back().lower_bound) changes_.push_back(now);
        if (listener_) listener_(now);
    }

    [[nodiscard]] const std::vector<Progress>& changes() const { return changes_; }
    [[nodiscard]] double seconds_to_best() const { return seconds_to_best_; }

private:
    static constexpr std::size_t kUsualChanges = 256;

    Scale scale_;
    const StopRule& stop_;
    std::function<void(const Progress&)> listener_;
    std::vector<Progress> changes_;
    double seconds_to_best_ = 0;
};

}  // namespace dfga

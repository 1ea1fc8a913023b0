#pragma once

#include <functional>
#include <optional>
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
    std::int64_t evaluations = 0;
};

/// What a method returns.
struct Outcome {
    Sequences schedule;
    Weight bound = 0;
    StopReason stopped_by = StopReason::proof;
    std::int64_t generations = 0;
};

/// Passes a method's standing on to the caller, keeps its changes, and ends the run once the gap is small
/// enough.
class Monitor {
public:
    struct Requests {
        std::function<void(const Progress&)> on_progress;
        std::function<void(const Outcome&)> on_improvement;
        std::optional<Decimal> gap;
    };
    /// Makes the best schedule, of all jobs. It is called only if somebody wants it.
    using Incumbent = std::function<Sequences()>;

    Monitor(const Scale& scale, StopRule& stop, Requests requests);

    /// At the end of a generation.
    void report(const Standing& standing, const Incumbent& incumbent);
    /// Within one, before a step that may take long.
    void offer(const Standing& standing, const Incumbent& incumbent);

    [[nodiscard]] const std::vector<Progress>& changes() const { return changes_; }
    [[nodiscard]] double seconds_to_best() const { return seconds_to_best_; }

private:
    Scale scale_;
    StopRule& stop_;
    Requests requests_;
    std::vector<Progress> changes_;
    std::optional<Weight> offered_;
    double seconds_to_best_ = 0;
};

}  // namespace dfga

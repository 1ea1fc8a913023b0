#include "methods/tardiness/effort.hpp"

#include <algorithm>

#include "model/job_rules.hpp"

namespace dfga {
namespace {

constexpr double kVeryLongList = 100'000;
constexpr double kFirstPassSecondsPerJob = 1.5e-6;
constexpr double kFirstPassWhereMachinesDiffer = 1.5;
constexpr double kWorkPerGeneration = 500'000;
constexpr std::int64_t kMostGenerationsCounted = 40;
constexpr double kMostWorkPerPair = 12'000;
constexpr double kUnevenWeights = 3;
constexpr double kSecondsPerJob = 1e-3;
constexpr double kShareOfTheLimit = 0.05;
constexpr double kMostSeconds = 1;
/// To undo needless changes to an earlier plan takes so many times as long.
constexpr double kKeepingAnEarlierPlan = 4;

/// Whether a job weighs several times the mean, also for its length. The order of the tardy jobs then matters
/// much; where weights follow lengths, all orders are about as good.
bool has_uneven_weights(const Instance& instance) {
    double weights = 0;
    double lengths = 0;
    for (const Job& job : instance.jobs()) {
        weights += job.weight.to_double();
        lengths += job.processing_time.to_double();
    }
    const auto jobs = static_cast<double>(instance.jobs().size());
    return std::ranges::any_of(instance.jobs(), [&](const Job& job) {
        const double weight = job.weight.to_double();
        return weight * jobs > kUnevenWeights * weights &&
               weight * lengths >= kUnevenWeights * weights * job.processing_time.to_double();
    });
}

}  // namespace

ArrangingBudget::ArrangingBudget(const Instance& instance, double time_limit, bool has_earlier_plan)
    : jobs_(static_cast<double>(instance.jobs().size())),
      time_limit_(time_limit),
      has_earlier_plan_(has_earlier_plan) {
    if (has_earlier_plan || instance.has_setups() || has_uneven_weights(instance))
        seconds_ = (has_earlier_plan ? kKeepingAnEarlierPlan : 1) *
                   std::min({kShareOfTheLimit * time_limit, kMostSeconds, kSecondsPerJob * jobs_});
    if (jobs_ < kVeryLongList) return;
    const bool differ = instance.machines_differ();
    seconds_of_first_pass_ = (differ || has_side_constraints(instance) ? kFirstPassWhereMachinesDiffer : 1) *
                             std::min(time_limit / (differ ? 3 : 4), kFirstPassSecondsPerJob * jobs_);
}

std::optional<Effort> ArrangingBudget::effort(std::int64_t generations, StopReason stopped_by,
                                              bool signalled) const {
    // Whoever sent a signal is waiting.
    if (signalled && jobs_ >= kVeryLongList && !has_earlier_plan_) return std::nullopt;
    // It grows with the search, so that easy problems stay quick.
    const double quick =
        time_limit_ == 0
            ? 0
            : kWorkPerGeneration * static_cast<double>(std::min(1 + generations, kMostGenerationsCounted));
    Effort effort = {static_cast<std::size_t>(
        std::min(std::max(quick, 1e9 * seconds_), kMostWorkPerPair * jobs_ * jobs_))};
    if (seconds_ > 0 && stopped_by == StopReason::time) effort.seconds = seconds_;
    return effort.times(signalled ? 0.1 : 1);
}

}  // namespace dfga

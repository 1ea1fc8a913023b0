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
/// A job's weight against the mean, and against the lightest.
constexpr double kUnevenWeights = 3;
constexpr double kVeryUnevenWeights = 100;
constexpr double kSecondsPerJob = 1e-3;
constexpr double kShareOfTheLimit = 0.05;
constexpr double kMostSeconds = 1;
/// To undo needless changes to an earlier plan takes so many times as long.
constexpr double kKeepingAnEarlierPlan = 4;

/// From 0 to 1, how much the order of the tardy jobs matters. It is 0 unless a job weighs several times the
/// mean, also for its length: where weights follow lengths, all orders are about as good.
double unevenness_of_weights(const Instance& instance) {
    double weights = 0;
    double lengths = 0;
    double lightest = std::numeric_limits<double>::infinity();
    for (const Job& job : instance.jobs()) {
        weights += job.weight.to_double();
        lengths += job.processing_time.to_double();
        if (job.weight > 0) lightest = std::min(lightest, job.weight.to_double());
    }
    const auto jobs = static_cast<double>(instance.jobs().size());
    double heaviest = 0;
    for (const Job& job : instance.jobs()) {
        const double weight = job.weight.to_double();
        if (weight * jobs > kUnevenWeights * weights &&
            weight * lengths >= kUnevenWeights * weights * job.processing_time.to_double())
            heaviest = std::max(heaviest, weight);
    }
    return std::min(heaviest / lightest / kVeryUnevenWeights, 1.0);
}

}  // namespace

ArrangingBudget::ArrangingBudget(const Instance& instance, double time_limit, bool has_earlier_plan)
    : jobs_(static_cast<double>(instance.jobs().size())),
      time_limit_(time_limit),
      has_earlier_plan_(has_earlier_plan) {
    const double need = has_earlier_plan        ? kKeepingAnEarlierPlan
                        : instance.has_setups() ? 1
                                                : unevenness_of_weights(instance);
    seconds_ = need * std::min({kShareOfTheLimit * time_limit, kMostSeconds, kSecondsPerJob * jobs_});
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
    if (1e9 * seconds_ > quick && stopped_by == StopReason::time) effort.seconds = seconds_;
    return effort.times(signalled ? 0.1 : 1);
}

}  // namespace dfga

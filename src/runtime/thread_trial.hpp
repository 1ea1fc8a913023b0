#pragma once

#include <algorithm>
#include <cstddef>

namespace dfga {

/// Finds out whether short rounds of work go faster on all threads or on one. That depends on how far apart
/// the cores are and on how much of the work they share, which no formula knows. So now and then the other
/// way gets a brief trial.
class ThreadTrial {
public:
    [[nodiscard]] bool on_one_thread() const { return chosen_one_ != (windows_left_ < kTrialWindows); }

    /// After each round.
    void record(double seconds) {
        seconds_ += seconds;
        ++rounds_;
        if (seconds_ < kWindowSeconds) return;
        const double mean = seconds_ / static_cast<double>(rounds_);
        seconds_ = 0;
        rounds_ = 0;
        if (mean > kLongRound && !on_one_thread()) {
            chosen_one_ = false;
            windows_left_ = std::max(windows_left_, kTrialWindows);
        } else if (windows_left_ == 0) {
            conclude(mean);
        } else if (windows_left_-- == kTrialWindows) {
            chosen_mean_ = mean;
        }
    }

private:
    static constexpr double kWindowSeconds = 1e-3;
    /// Threads always pay on rounds that take them this long.
    static constexpr double kLongRound = 2e-4;
    /// The first of a trial only moves the data between the caches.
    static constexpr std::size_t kTrialWindows = 2;
    static constexpr std::size_t kShortestWait = 4;
    static constexpr std::size_t kLongestWait = 128;

    void conclude(double trial_mean) {
        const bool better = trial_mean < chosen_mean_;
        chosen_one_ = chosen_one_ != better;
        wait_ = better ? kShortestWait : std::min(4 * wait_, kLongestWait);
        windows_left_ = wait_ + kTrialWindows;
    }

    bool chosen_one_ = false;
    double chosen_mean_ = 0;
    std::size_t wait_ = kShortestWait;
    /// Until the end of the next trial, less one.
    std::size_t windows_left_ = kShortestWait;
    /// In this window.
    double seconds_ = 0;
    std::size_t rounds_ = 0;
};

}  // namespace dfga

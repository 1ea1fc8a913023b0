#pragma once

#include <atomic>
#include <chrono>
#include <optional>

#include "dfga/result.hpp"

namespace dfga {

/// A wall-clock limit and a cancellation flag, safe to ask from any thread. Once reached, it stays so.
class StopRule {
public:
    StopRule() = default;
    StopRule(std::optional<double> seconds, const std::atomic<bool>* cancel)
        : limit_(seconds), cancel_(cancel) {}

    [[nodiscard]] double elapsed() const {
        return std::chrono::duration<double>(Clock::now() - start_).count();
    }
    [[nodiscard]] bool reached() const {
        return gap_closed_ || cancelled() || (limit_ && elapsed() >= *limit_);
    }
    /// For a long loop of short turns: looks only now and then, so a small problem is always finished.
    [[nodiscard]] bool reached_after(std::size_t turns) const {
        constexpr std::size_t kTurnsPerLook = 8192;
        return turns % kTurnsPerLook == kTurnsPerLook - 1 && reached();
    }
    [[nodiscard]] StopReason reason() const {
        return cancelled() ? StopReason::signal : gap_closed_ ? StopReason::gap : StopReason::time;
    }
    /// The result is as near its bound as was asked for.
    void close_gap() { gap_closed_ = true; }

private:
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] bool cancelled() const {
        // Latched, because work that was cut short must not be taken as whole if the flag is cleared again.
        if (cancel_ != nullptr && cancel_->load()) cancelled_ = true;
        return cancelled_;
    }

    Clock::time_point start_ = Clock::now();
    std::optional<double> limit_;
    const std::atomic<bool>* cancel_ = nullptr;
    mutable std::atomic<bool> cancelled_ = false;
    std::atomic<bool> gap_closed_ = false;
};

}  // namespace dfga

#pragma once

#include <atomic>
#include <string_view>

namespace dfga::cli {

/// Progress on standard error: one line redrawn on a terminal, and ever rarer plain lines in a log.
/// A short run shows nothing.
class StatusLine {
public:
    explicit StatusLine(bool quiet);
    ~StatusLine() { clear(); }
    StatusLine(const StatusLine&) = delete;
    StatusLine& operator=(const StatusLine&) = delete;

    [[nodiscard]] bool due(double seconds) const { return seconds >= next_; }
    void show(double seconds, std::string_view text);
    void clear();
    /// A line of its own. Like clear(), from any thread.
    void say(std::string_view text);

private:
    bool terminal_;
    std::atomic<bool> drawn_ = false;
    double next_;
};

/// "dfga: text" on standard error.
void say(std::string_view text);

}  // namespace dfga::cli

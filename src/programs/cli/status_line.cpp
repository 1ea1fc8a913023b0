#include "programs/cli/status_line.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <string>

namespace dfga::cli {
namespace {

constexpr double kFirstOnTerminal = 0.3;
constexpr double kRedraw = 0.1;
constexpr double kFirstInLog = 2;
constexpr double kLongestSilence = 60;

bool can_redraw() {
    const char* kind = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

/// A message that cannot be written is no reason to lose a result.
void put(const std::string& text) {
    std::fputs(text.c_str(), stderr);
}

}  // namespace

StatusLine::StatusLine(bool quiet)
    : terminal_(can_redraw()), next_(terminal_ ? kFirstOnTerminal : kFirstInLog) {
    if (quiet) next_ = std::numeric_limits<double>::infinity();
}

void StatusLine::show(double seconds, std::string_view text) {
    if (!terminal_) {
        say(text);
        next_ = seconds + std::min(seconds, kLongestSilence);
        return;
    }
    if (winsize window{}; ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0) {
        text = text.substr(0, window.ws_col - 1U);
    }
    put("\r" + std::string(text) + "\x1b[K");
    drawn_ = true;
    next_ = seconds + kRedraw;
}

void StatusLine::clear() {
    if (drawn_.exchange(false)) put("\r\x1b[K");
}

void StatusLine::say(std::string_view text) {
    clear();
    cli::say(text);
}

void say(std::string_view text) {
    put("dfga: " + std::string(text) + '\n');
}

}  // namespace dfga::cli

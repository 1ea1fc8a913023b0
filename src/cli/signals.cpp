#include "cli/signals.hpp"

#include <csignal>

namespace dfga::cli {
namespace {

std::atomic<bool> cancelled = false;
std::atomic<int> caught = 0;

void note_signal(int number) {
    caught = number;
    cancelled = true;
}

}  // namespace

const std::atomic<bool>* catch_signals() {
    struct sigaction action {};
    action.sa_handler = note_signal;  // Without SA_RESTART, so that a wait for standard input ends too.
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    return &cancelled;
}

int exit_status(int otherwise) {
    return caught != 0 ? 128 + caught : otherwise;
}

}  // namespace dfga::cli

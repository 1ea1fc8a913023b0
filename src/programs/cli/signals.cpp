#include "programs/cli/signals.hpp"

#include <csignal>
#include <cstdint>
#include <ctime>

#include "io/bytes/draft.hpp"

namespace dfga::cli {
namespace {

/// timeout and mpirun pass one signal on twice, to the process and to its group.
constexpr std::int64_t kEchoMilliseconds = 30;

std::atomic<bool> cancelled = false;
std::atomic<int> caught = 0;
std::atomic<std::int64_t> first_interrupt = 0;

void handle(int number, void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;  // Without SA_RESTART, so that a wait for standard input ends too.
    sigaction(number, &action, nullptr);
}

void end_process(int number) {
    remove_drafts();
    handle(number, SIG_DFL);
    raise(number);
}

bool is_second_interrupt() {
    timespec clock{};
    clock_gettime(CLOCK_MONOTONIC, &clock);
    const std::int64_t now = clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000;
    std::int64_t first = 0;
    return !first_interrupt.compare_exchange_strong(first, now) && now - first > kEchoMilliseconds;
}

void note_signal(int number) {
    if (number == SIGINT && is_second_interrupt()) end_process(number);
    caught = number;
    cancelled = true;
}

}  // namespace

void clean_up_on_signals() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        // One that nohup or the shell has turned off stays off.
        if (struct sigaction old{}; sigaction(number, nullptr, &old) == 0 && old.sa_handler != SIG_IGN)
            handle(number, end_process);
    }
}

const std::atomic<bool>* catch_signals() {
    handle(SIGINT, note_signal);
    handle(SIGTERM, note_signal);
    return &cancelled;
}

int exit_status(int otherwise) {
    return caught != 0 ? 128 + caught : otherwise;
}

}  // namespace dfga::cli

#pragma once

#include <atomic>

namespace dfga::cli {

/// From now on, a process that SIGINT, SIGTERM or SIGHUP ends leaves no half-written file.
void clean_up_on_signals();

/// From now on SIGINT and SIGTERM set the returned flag instead of ending the process. A second SIGINT ends
/// it.
const std::atomic<bool>* catch_signals();

/// 128 + the signal that was caught, or `otherwise`.
int exit_status(int otherwise = 0);

}  // namespace dfga::cli

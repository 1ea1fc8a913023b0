#pragma once

#include <span>
#include <string>

#include "dfga/instance.hpp"
#include "dfga/options.hpp"

namespace dfga {

/// Runs someone else's program with the options' seed and time limit, and verifies the schedule that it
/// prints. Nothing else that it says is believed, so the lower bound is 0. Throws std::runtime_error with the
/// reason if there is no valid schedule.
Result solve_by_command(std::span<const std::string> command, const Instance& instance,
                        const Options& options);

}  // namespace dfga

#pragma once

#include "dfga/schedule.hpp"
#include "model/problem.hpp"

namespace dfga {

/// Each job as early as it and its machine allow, by machine and then by start. Every job must be on a
/// machine that can make it.
Schedule timetable(const Instance& instance, const Sequences& sequences);

/// Each machine's jobs in the order of their starts, for at least that many machines.
Sequences sequences_of(Schedule schedule, std::size_t machines);

}  // namespace dfga

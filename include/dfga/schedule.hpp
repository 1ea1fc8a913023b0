#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "dfga/decimal.hpp"
#include "dfga/export.hpp"
#include "dfga/instance.hpp"

namespace dfga {

struct ScheduledJob {
    std::size_t job = 0;       ///< Index into Instance::jobs().
    std::int64_t machine = 1;  ///< Counts from 1.
    /// Where a machine's speed leaves more than nine places, both are rounded up.
    Decimal start;
    Decimal end;
    bool tardy = false;
};

using Schedule = std::vector<ScheduledJob>;

struct Verdict {
    std::vector<std::string> faults;  ///< Empty for a valid schedule.
    std::int64_t tardy_jobs = 0;
    Decimal objective;  ///< Total weight of the tardy jobs.
};

/// Checks a schedule in exact arithmetic and names each fault.
DFGA_API Verdict verify(const Instance& instance, const Schedule& schedule);

}  // namespace dfga

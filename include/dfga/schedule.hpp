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
    /// The working time of the set-up before it, which ends by `start`.
    Decimal setup = 0;
};

using Schedule = std::vector<ScheduledJob>;

struct Verdict {
    std::vector<std::string> faults;  ///< Empty for a valid schedule.
    std::int64_t tardy_jobs = 0;
    Decimal objective;  ///< Total weight of the tardy jobs.
    /// The jobs for which something that must hold does not. Each accounts for one of the faults.
    std::vector<std::size_t> broken = {};
    Decimal total_setup_time = 0;
};

/// Checks a schedule in exact arithmetic and names each fault.
DFGA_API Verdict verify(const Instance& instance, const Schedule& schedule);

}  // namespace dfga

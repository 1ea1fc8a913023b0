#pragma once

#include <vector>

#include "io/report/solved.hpp"

namespace dfga {

/// Why a job is tardy. For all but the last, it would be even if it were the only one.
enum class LateReason : std::uint8_t { overdue, release, too_long, capacity };

template <>
inline constexpr std::array kNames<LateReason> = {"overdue", "release", "too_long", "capacity"};

struct LateJob {
    const ScheduledJob* entry;
    /// Were it alone.
    ScheduledJob earliest;
    LateReason reason;
};

/// In the schedule's order.
std::vector<LateJob> late_jobs(const Solved& solved);

/// The heaviest first, and of equals the latest; no more than `most`.
std::vector<LateJob> worst_late_jobs(const Solved& solved, std::size_t most);

/// For people.
const char* reason_words(LateReason reason);

}  // namespace dfga

// Walks through a machine's pauses one by one. It shares nothing with the machines' clocks.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "dfga/instance.hpp"

namespace dfga::test {

/// Every tenth divided by every speed is a whole number of these.
inline constexpr std::int64_t kParts = 420;
inline constexpr std::int64_t kTooLate = std::numeric_limits<std::int64_t>::max();

inline std::int64_t parts(Decimal time) {
    return std::llround(time.to_double() * kParts);
}

/// The end of the pause that the machine is in, or else the time itself; and when it next pauses.
inline std::pair<std::int64_t, std::int64_t> next_work(const Machine& machine, std::int64_t time) {
    std::int64_t until = kTooLate;
    for (const TimeSpan& span : machine.downtime) {
        if (parts(span.from) <= time && time < parts(span.to)) return next_work(machine, parts(span.to));
        if (parts(span.from) > time) until = std::min(until, parts(span.from));
    }
    if (machine.shifts.empty()) return {time, until};
    const std::int64_t period = parts(machine.period);
    const std::int64_t base = time - time % period;
    for (const TimeSpan& shift : machine.shifts) {
        if (time < base + parts(shift.from)) return next_work(machine, base + parts(shift.from));
        if (time < base + parts(shift.to)) return {time, std::min(until, base + parts(shift.to))};
    }
    return next_work(machine, base + period);
}

inline std::int64_t parts_on(const Machine& machine, Decimal length) {
    return parts(length) * kParts / parts(machine.speed);
}

inline std::int64_t after_work(const Machine& machine, std::int64_t time, std::int64_t work) {
    while (work > 0) {
        const auto [from, until] = next_work(machine, time);
        const std::int64_t worked = std::min(work, until - from);
        time = from + worked;
        work -= worked;
    }
    return time;
}

inline std::optional<Alternative> way_on(const Job& job, std::int32_t machine) {
    if (job.alternatives.empty()) return Alternative{{}, job.processing_time, job.due_date, job.release_date};
    for (const Alternative& way : job.alternatives) {
        if (way.machines.empty() || std::count(way.machines.begin(), way.machines.end(), machine) > 0)
            return way;
    }
    return std::nullopt;
}

}  // namespace dfga::test

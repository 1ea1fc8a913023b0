#include "model/calendar/timeline.hpp"

#include <algorithm>

namespace dfga {

std::chrono::seconds Timeline::seconds(Decimal time) const {
    constexpr Int128 kPerSecond = 1'000'000'000'000;
    constexpr Int128 kMostSeconds = 1'000'000'000'000'000;
    const Int128 scaled =
        nanos(time) * kMilliseconds.at(static_cast<std::size_t>(unit.value_or(TimeUnit::seconds)));
    return std::chrono::seconds(static_cast<std::int64_t>(
        std::clamp(scaled / kPerSecond + (scaled % kPerSecond > 0 ? 1 : 0), -kMostSeconds, kMostSeconds)));
}

Decimal Timeline::time_at(Instant instant) const {
    const Int128 picoseconds = Int128{calendar.value().working_time(instant).count()} * 1'000'000'000'000;
    return from_nanos(picoseconds /
                      kMilliseconds.at(static_cast<std::size_t>(unit.value_or(TimeUnit::seconds))));
}

}  // namespace dfga

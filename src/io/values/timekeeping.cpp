#include "io/values/timekeeping.hpp"

#include <fmt/format.h>

namespace dfga {

Int128 Timekeeping::picoseconds(Decimal count, TimeUnit counted) const {
    const auto times = [&](std::chrono::milliseconds length) { return nanos(count) * length.count(); };
    const auto ambiguous = [&](std::string_view advice) {
        return InputError(
            fmt::format("\"{} {}\" is ambiguous {}", count.to_string(), name_of(counted), advice));
    };
    if (counted < TimeUnit::days) return nanos(count) * kMilliseconds.at(static_cast<std::size_t>(counted));
    if (counted == TimeUnit::shifts) throw ambiguous("beside other units; give hours");
    if (!hours && !start)
        throw ambiguous(
            "beside other units; give --working-hours for working days, or --start for days round the clock");
    const WorkingHours& week = hours ? *hours : round_the_clock();
    if (counted == TimeUnit::weeks) {
        std::chrono::seconds length{};
        for (const auto& shifts : week) length += length_of(shifts);
        return times(length);
    }
    if (const auto day = working_day(week)) return times(*day);
    throw ambiguous("since the days of --working-hours differ in length; give hours");
}

}  // namespace dfga

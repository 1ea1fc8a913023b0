#include "io/notation/timekeeping.hpp"

#include <fmt/format.h>

#include "io/notation/doubts.hpp"

namespace dfga {

Int128 Timekeeping::picoseconds(Decimal count, TimeUnit counted, const Form& form) const {
    const auto times = [&](std::chrono::milliseconds length) { return nanos(count) * length.count(); };
    const auto ambiguous = [&](std::string_view advice) {
        const std::string other = form.role && counted != TimeUnit::shifts
                                      ? "; or give " + read_as(*form.role, "24-hour-days").text()
                                      : "";
        return InputError(
            fmt::format("\"{} {}\" is ambiguous {}{}", count.to_string(), name_of(counted), advice, other));
    };
    if (counted < TimeUnit::days) return nanos(count) * kMilliseconds.at(static_cast<std::size_t>(counted));
    if (counted == TimeUnit::shifts) throw ambiguous("beside other units; give hours");
    const bool elapsed = form.elapsed_days.value_or(false);
    if (!hours && !start && !elapsed)
        throw ambiguous(
            "beside other units; give --working-hours for working days, or --start for days round the clock");
    const WorkingHours& week = hours && !elapsed ? *hours : round_the_clock();
    if (counted == TimeUnit::weeks) {
        std::chrono::seconds length{};
        for (const auto& shifts : week) length += length_of(shifts);
        return times(length);
    }
    if (const auto day = working_day(week)) return times(*day);
    throw ambiguous("since the days of --working-hours differ in length; give hours");
}

}  // namespace dfga

#include "model/calendar/machine_pauses.hpp"

#include "model/exact.hpp"

namespace dfga {
namespace {

constexpr Int128 kPicosecondsPerSecond = 1'000'000'000'000;

Int128 milliseconds_in(TimeUnit unit) {
    return kMilliseconds.at(static_cast<std::size_t>(unit));
}

}  // namespace

Machine machine_for(const Calendar& calendar, TimeUnit unit) {
    const auto time = [&](Int128 seconds) {
        return from_nanos(seconds * kPicosecondsPerSecond / milliseconds_in(unit));
    };
    Machine machine;
    if (!calendar.has_time_off()) return machine;
    machine.period = time(kSecondsInAWeek);
    for (const auto& [from, to] : calendar.shifts()) machine.shifts.push_back({time(from), time(to)});
    for (const auto& [from, to] : calendar.downtime()) machine.downtime.push_back({time(from), time(to)});
    return machine;
}

TimeUnit unit_for(const Calendar& calendar, TimeUnit unit) {
    for (const auto* spans : {&calendar.shifts(), &calendar.downtime()}) {
        for (const auto& [from, to] : *spans) {
            for (const Int128 seconds : {from, to}) {
                while (seconds * kPicosecondsPerSecond % milliseconds_in(unit) != 0)
                    unit = static_cast<TimeUnit>(static_cast<int>(unit) - 1);
            }
        }
    }
    return unit;
}

}  // namespace dfga

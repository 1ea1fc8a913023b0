#include "io/values/shop_calendars.hpp"

#include <set>

namespace dfga {
namespace {

Calendar calendar_of(std::int32_t machine, const Timekeeping& flags, const Calendar::Spans& downtime) {
    Calendar::Spans own;
    for (std::size_t at = 0; at < downtime.size(); ++at) {
        if (flags.downtime[at].machine == 0 || flags.downtime[at].machine == machine)
            own.push_back(downtime[at]);
    }
    const std::int32_t key = flags.machine_hours.contains(machine) ? machine : 0;
    return {flags.start.value(),
            flags.machine_hours.contains(key) ? flags.machine_hours.at(key)
                                              : flags.hours.value_or(round_the_clock()),
            flags.holidays, own};
}

}  // namespace

std::set<std::int32_t> special_machines(const Timekeeping& flags) {
    std::set<std::int32_t> machines = {0};
    for (const auto& [machine, hours] : flags.machine_hours) machines.insert(machine);
    for (const Downtime& each : flags.downtime) machines.insert(each.machine);
    return machines;
}

ShopCalendars::ShopCalendars(const Timekeeping& flags, const Calendar::Spans& downtime)
    : axis_(calendar_of(0, flags, downtime)) {
    const std::set<std::int32_t> machines = special_machines(flags);
    if (machines.size() == 1) return;
    for (const std::int32_t machine : machines) own_.emplace(machine, calendar_of(machine, flags, downtime));
    axis_ = Calendar(axis_.start(), round_the_clock(), {});
}

TimeUnit ShopCalendars::fitting(TimeUnit unit) const {
    for (const auto& [machine, calendar] : own_) unit = unit_for(calendar, unit);
    return unit;
}

MachinePauses ShopCalendars::pauses(TimeUnit unit) const {
    MachinePauses pauses;
    for (const auto& [machine, calendar] : own_)
        (machine == 0 ? pauses.shared : pauses.own[machine]) = machine_for(calendar, unit);
    return pauses;
}

MachinePauses pauses_in_numbers(const Timekeeping& flags, std::span<const Decimal> times) {
    MachinePauses pauses;
    for (const std::int32_t machine : special_machines(flags)) {
        std::vector<TimeSpan>& spans = (machine == 0 ? pauses.shared : pauses.own[machine]).downtime;
        for (std::size_t at = 0; at < flags.downtime.size(); ++at) {
            if (flags.downtime[at].machine == 0 || flags.downtime[at].machine == machine)
                spans.push_back({times[2 * at], times[2 * at + 1]});
        }
    }
    return pauses;
}

}  // namespace dfga

#include "model/machine_rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "dfga/error.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {

void validate_machine_count(std::int64_t machines) {
    if (machines < 1 || machines > limits::kMachines)
        throw InputError(fmt::format("the number of machines must be from 1 to the limit of {}, not {}",
                                     limits::kMachines, machines));
}

void validate_speed(Decimal speed) {
    if (speed < Decimal(1, 6) || speed > 1'000'000)
        throw InputError(fmt::format("a speed must be from 0.000001 to 1000000, not {}{}", speed.to_string(),
                                     speed == 0 ? "; leave out a machine that makes nothing" : ""));
}

void validate_machine(const Machine& machine) {
    validate_speed(machine.speed);
    for (const TimeSpan& span : machine.downtime) {
        if (span.to < span.from) throw InputError("a downtime ends before it begins");
    }
    for (const TimeSpan& shift : machine.shifts) {
        if (shift.from < 0 || shift.to <= shift.from || shift.to > machine.period)
            throw InputError("a shift must take time, and lie between 0 and the period");
    }
    if (machine.period != 0 && machine.shifts.empty())
        throw InputError("it has a period but no shifts, and so never works");
}

void require_one_for_each(std::string_view flag, std::string_view noun, std::int64_t count,
                          std::int64_t machines) {
    if (count > 1 && count != machines)
        throw InputError(fmt::format("{} has {} for {}; give one for each, or one for all", flag,
                                     counted(count, noun), counted(machines, "machine")));
}

}  // namespace dfga

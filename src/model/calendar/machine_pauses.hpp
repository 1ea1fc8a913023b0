#pragma once

#include <map>
#include <vector>

#include "dfga/instance.hpp"
#include "model/calendar/calendar.hpp"
#include "model/calendar/timeline.hpp"

namespace dfga {

/// When machines do not work, in a list's numbers, so far as those do not leave it out already.
struct MachinePauses {
    /// The pauses of the machines that have no entry of their own. Speeds and ready times play no part.
    Machine shared;
    /// By number, from 1.
    std::map<std::int32_t, Machine> own;

    [[nodiscard]] bool empty() const { return own.empty() && shared == Machine(); }
    [[nodiscard]] const Machine& of(std::int32_t number) const {
        return own.contains(number) ? own.at(number) : shared;
    }
};

/// A machine that keeps the calendar, in elapsed time since its start. The unit must hold its times exactly.
Machine machine_for(const Calendar& calendar, TimeUnit unit);

/// No coarser than `unit`: one that does.
TimeUnit unit_for(const Calendar& calendar, TimeUnit unit);

}  // namespace dfga

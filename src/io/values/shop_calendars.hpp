#pragma once

#include <map>
#include <set>
#include <span>

#include "io/notation/timekeeping.hpp"
#include "model/calendar/machine_pauses.hpp"

namespace dfga {

/// The machines that the flags give pauses of their own, and 0 for all others.
std::set<std::int32_t> special_machines(const Timekeeping& flags);

/// The calendars that --start, the hours, the holidays and the downtime make.
class ShopCalendars {
public:
    /// `downtime` has the instants of the flags' downtime, in its order.
    ShopCalendars(const Timekeeping& flags, const Calendar::Spans& downtime);

    /// What a plan's numbers count: the working time of all machines or, if they differ in that, elapsed
    /// time.
    [[nodiscard]] const Calendar& axis() const { return axis_; }
    /// No coarser than `unit`: one that holds the machines' pauses exactly.
    [[nodiscard]] TimeUnit fitting(TimeUnit unit) const;
    [[nodiscard]] MachinePauses pauses(TimeUnit unit) const;

private:
    /// By machine, with 0 for all others. Empty unless they differ.
    std::map<std::int32_t, Calendar> own_;
    Calendar axis_;
};

/// Without a calendar, from the numbers of the flags' downtime: each one's beginning, then its end.
MachinePauses pauses_in_numbers(const Timekeeping& flags, std::span<const Decimal> times);

}  // namespace dfga

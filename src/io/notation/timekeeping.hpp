#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/notation/form.hpp"
#include "io/notation/written_date.hpp"
#include "model/calendar/timeline.hpp"

namespace dfga {

/// A value as it is written, and the flag or the cell that has it.
struct PlacedText {
    std::string text;
    std::string place;
};

struct Downtime {
    /// Counted from 1; 0 for all.
    std::int32_t machine = 0;
    std::string from;
    std::string to;
    std::string place = "--downtime";
};

/// What the flags say about time.
struct Timekeeping {
    std::optional<Instant> start;
    /// The unit of bare numbers whose header gives none.
    std::optional<TimeUnit> unit;
    std::optional<DateOrder> date_order;
    std::optional<WorkingHours> hours;
    std::vector<Day> holidays;
    /// As written, since they take their unit and date order from the list.
    std::vector<PlacedText> machine_ready;
    /// The downtime, also as written.
    std::vector<Downtime> downtime = {};
    /// By machine, counted from 1; 0 for all.
    std::map<std::int32_t, WorkingHours> machine_hours = {};
    /// These lengths of time are as written too, or empty.
    std::string setup_time = {};
    std::string max_late = {};
    std::string freeze = {};

    /// Throws InputError, with the cause alone, for days, weeks or shifts whose length is not known.
    [[nodiscard]] Int128 picoseconds(Decimal count, TimeUnit counted, const Form& form) const;
};

}  // namespace dfga

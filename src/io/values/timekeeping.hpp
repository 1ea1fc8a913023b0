#pragma once

#include <optional>
#include <string>
#include <vector>

#include "calendar/timeline.hpp"
#include "io/roles/form.hpp"
#include "io/values/written_date.hpp"

namespace dfga {

/// What the flags say about time.
struct Timekeeping {
    std::optional<Instant> start;
    /// Of bare numbers whose header gives none.
    std::optional<TimeUnit> unit;
    std::optional<DateOrder> date_order;
    std::optional<WorkingHours> hours;
    std::vector<Day> holidays;
    /// As written, since they take their unit and date order from the list.
    std::vector<std::string> machine_ready;

    /// Throws InputError, with the cause alone, for days, weeks or shifts whose length is not known.
    [[nodiscard]] Int128 picoseconds(Decimal count, TimeUnit counted, const Form& form) const;
};

}  // namespace dfga

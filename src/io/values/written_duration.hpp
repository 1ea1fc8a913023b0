#pragma once

#include <optional>

#include "io/values/numeral.hpp"
#include "io/values/timekeeping.hpp"

namespace dfga {

struct WrittenDuration {
    WrittenNumber number;
    TimeUnit unit = TimeUnit::seconds;
    /// As in 14:30, which could also be a time of day.
    bool like_clock = false;
};

/// "1:30", "1h 30m", "1,5 Std.", "PT90M", or a spreadsheet's time. Empty for anything else. Two numbers
/// with a colon are hours and minutes unless `minutes_first`. Throws InputError with the cause alone.
std::optional<WrittenDuration> read_duration(const Cell& cell, const Timekeeping& timekeeping,
                                             bool minutes_first);

/// Whether it is a date or a duration, even a faulty one.
bool looks_like_time(const Cell& cell);
inline bool is_time(const Cell& cell) {
    return is_number(cell) || looks_like_time(cell);
}

}  // namespace dfga

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/notation/role.hpp"
#include "model/calendar/timeline.hpp"

namespace dfga {

/// What --read-as says of one role's values.
struct Form {
    /// What a bare number means.
    enum class Number : std::uint8_t {
        unsaid,
        time,
        time_of_day,
        unix_time,
        serial_date,
        time_for_pieces,
        rate
    };
    enum class Ids : std::uint8_t { as_written, row_numbers, one_job_each };

    /// Empty for values that are in no column.
    std::optional<Role> role;
    Number number = Number::unsaid;
    std::optional<TimeUnit> unit = std::nullopt;
    std::int64_t pieces = 1;
    /// Whether 1:30 is minutes and seconds.
    std::optional<bool> minutes_first = std::nullopt;
    /// Whether a day has 24 hours whatever the working hours.
    std::optional<bool> elapsed_days = std::nullopt;
    bool after_release = false;
    bool optional = false;
    bool end_of_day = false;
    Ids ids = Ids::as_written;
    /// Whether the user has said what the values mean, which ends all doubt about them.
    bool settled = false;
    /// As given.
    std::vector<std::string> words = {};

    /// A later word overrules an earlier one that it contradicts. Throws InputError with the cause alone.
    void add(std::string_view word);
    [[nodiscard]] bool needs_quantity() const {
        return number == Number::time_for_pieces || number == Number::rate;
    }
};

}  // namespace dfga

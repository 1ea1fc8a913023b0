#include "io/values/time_column.hpp"

#include <tuple>

#include <fmt/format.h>

#include "io/notation/displayed.hpp"
#include "io/notation/doubts.hpp"
#include "model/exact.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Number = Form::Number;

/// A number is taken unasked for a timestamp only if it is that near the start.
constexpr std::chrono::years kNearStart(5);

/// Empty outside the years 1970 to 9999. Fractions of a second are dropped, as in any date.
std::optional<Instant> unix_time(Decimal number, TimeUnit unit) {
    const Int128 seconds = floor_units(number, 0) / (unit == TimeUnit::seconds ? 1 : 1000);
    if (seconds < 0 || seconds > kLastInstant.time_since_epoch().count()) return std::nullopt;
    return Instant(std::chrono::seconds(static_cast<std::int64_t>(seconds)));
}

}  // namespace

Instant TimeColumn::start_for(const Cell& cell, const char* what) const {
    if (timekeeping_->start) return *timekeeping_->start;
    throw InputError(fmt::format(
        R"({} is {}, so say when the plan begins: give --start, as in --start "2027-03-01 08:00" or --start now)",
        quote(shown(cell)), what));
}

WrittenTime TimeColumn::dated(const Cell& cell, WrittenDate date, Spelling spelling) const {
    if (!holds_instants() || form_.after_release)
        throw InputError(quote(shown(cell)) + " is a calendar date, not a length of time");
    static_cast<void>(start_for(cell, "a calendar date"));
    if (form_.end_of_day && date.seconds == 0) date.seconds.reset();
    return {{}, {}, date, date.zoned ? Spelling::zoned_date : spelling};
}

WrittenTime TimeColumn::read_bare_number(const Cell& cell) const {
    const WrittenNumber number = read_number(cell);
    if (form_.number == Number::unix_time) {
        const auto instant = unix_time(number.value, form_.unit.value_or(TimeUnit::seconds));
        if (!instant) throw InputError(quote(cell.text) + " is no timestamp of the years 1970 to 9999");
        return dated(cell, date_at(*instant, true), Spelling::date);
    }
    if (form_.number == Number::serial_date) {
        const auto date = read_date({number.value.to_string(), CellKind::date});
        if (!date) throw InputError(quote(cell.text) + " is no spreadsheet's number for a date");
        return dated(cell, *date, Spelling::date);
    }
    const auto start = timekeeping_->start;
    if (!start || !holds_instants() || form_.after_release || form_.number != Number::unsaid) return {number};
    if (const auto date = compact_date(number.value)) return dated(cell, *date, Spelling::date);
    const auto unit = timestamp_unit(number.value);
    const auto instant = unit ? unix_time(number.value, *unit) : std::nullopt;
    // Three weeks in milliseconds look like a timestamp in seconds.
    const bool weeks = unit == TimeUnit::seconds && form_.unit == TimeUnit::milliseconds;
    if (!instant || weeks || std::chrono::abs(*instant - *start) > kNearStart) return {number};
    return dated(cell, date_at(*instant, true), Spelling::timestamp);
}

WrittenTime TimeColumn::read_clock_time(const Cell& cell) const {
    const auto seconds = read_time_of_day(cell);
    if (!seconds) throw InputError(quote(shown(cell)) + " is not a time of day");
    WrittenDate date = date_at(start_for(cell, "a time of day"), false);
    date.seconds = seconds;
    return dated(cell, date, Spelling::date);
}

std::optional<TimeUnit> TimeColumn::unit_in_format(const Cell& cell) const {
    if (cell.format == nullptr || *cell.format == '\0' || form_.number != Number::unsaid) return std::nullopt;
    return unit_named(format_suffix(cell));
}

WrittenTime TimeColumn::read(const Cell& cell, DateOrders& orders) const {
    const bool clock = form_.number == Number::time_of_day;
    if (form_.number == Number::rate) return {read_number(cell)};
    if (!clock && is_plain_number(cell)) {
        WrittenTime time = read_bare_number(cell);
        if (const auto unit = time.date ? std::nullopt : unit_in_format(cell); unit && unit != form_.unit)
            std::tie(time.unit, time.spelling) = std::pair(unit, Spelling::with_unit);
        return time;
    }
    // Spares a column of 1:30 the look for a date.
    const bool only_colons =
        !is_serial(cell) && cell.text.find_first_not_of("0123456789:") == std::string_view::npos;
    if (const auto date = only_colons ? std::nullopt : read_date(cell)) {
        const WrittenTime time = dated(cell, *date, Spelling::date);
        orders.observe(*date, cell.text);
        return time;
    }
    if (clock) return read_clock_time(cell);
    if (const auto duration = read_duration(cell, *timekeeping_, form_))
        return {duration->number, duration->unit, std::nullopt, duration->spelling};
    if (form_.role && holds_instants() && !is_number(cell) && read_time_of_day(cell))
        throw InputError(fmt::format("{} is a time of day; if it is on the day of --start, give {}",
                                     quote(cell.text), read_as(*form_.role, "time-of-day").text()));
    const bool plain = form_.number == Number::unix_time || form_.number == Number::serial_date;
    return plain ? read_bare_number(cell) : WrittenTime{read_number(cell)};
}

void TimeColumn::keep(const WrittenTime& written, std::size_t at) {
    if (written.spelling == Spelling::calendar_days && !form_.elapsed_days) form_.elapsed_days = true;
    if (written.unit) {
        units_.resize(at);
        units_.push_back(written.unit);
    } else if (written.date) {
        dates_.resize(at);
        dates_.push_back(written.date);
    }
}

const WrittenDate* TimeColumn::date(std::size_t at) const {
    if (at >= dates_.size()) return nullptr;
    const auto& found = dates_[at];
    return found ? &*found : nullptr;
}

}  // namespace dfga

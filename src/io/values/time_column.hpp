#pragma once

#include <optional>
#include <vector>

#include "io/notation/written_duration.hpp"
#include "io/values/date_orders.hpp"

namespace dfga {

/// A cell that holds a time: a number with or without a unit, or a date.
struct WrittenTime {
    WrittenNumber number;
    std::optional<TimeUnit> unit = std::nullopt;
    std::optional<WrittenDate> date = std::nullopt;
    Spelling spelling = Spelling::number;
    /// The cell is empty, as that of a release date or an optional due date may be.
    bool absent = false;
};

/// The times of one role, or the machines' ready times, as they are written. Their numbers are the jobs' to
/// hold.
class TimeColumn {
public:
    /// `form` has what the header says too.
    TimeColumn(Form form, const Timekeeping& timekeeping)
        : form_(std::move(form)), timekeeping_(&timekeeping) {}

    /// Throws InputError with the cause alone.
    WrittenTime read(const Cell& cell, DateOrders& orders) const;
    void keep(const WrittenTime& written, std::size_t at);

    [[nodiscard]] const Form& form() const { return form_; }
    [[nodiscard]] const WrittenDate* date(std::size_t at) const;
    [[nodiscard]] bool has_dates() const { return !dates_.empty(); }
    [[nodiscard]] std::optional<TimeUnit> own_unit(std::size_t at) const {
        return at < units_.size() ? units_[at] : std::nullopt;
    }
    [[nodiscard]] bool has_own_units() const { return !units_.empty(); }
    /// The unit of bare numbers, by the header or --read-as.
    [[nodiscard]] std::optional<TimeUnit> stated_unit() const {
        return form_.number == Form::Number::unix_time ? std::nullopt : form_.unit;
    }

private:
    [[nodiscard]] bool holds_instants() const { return !form_.role || !is_length(*form_.role); }
    [[nodiscard]] Instant start_for(const Cell& cell, const char* what) const;
    /// A spreadsheet's cell may show a unit other than its column's. --read-as wins over that.
    [[nodiscard]] std::optional<TimeUnit> unit_in_format(const Cell& cell) const;
    [[nodiscard]] WrittenTime read_bare_number(const Cell& cell) const;
    [[nodiscard]] WrittenTime read_clock_time(const Cell& cell) const;
    [[nodiscard]] WrittenTime dated(const Cell& cell, WrittenDate date, Spelling spelling) const;

    Form form_;
    const Timekeeping* timekeeping_;
    /// By value; none beyond the end.
    std::vector<std::optional<TimeUnit>> units_;
    std::vector<std::optional<WrittenDate>> dates_;
};

}  // namespace dfga

#pragma once

#include <array>
#include <span>
#include <vector>

#include "dfga/instance.hpp"
#include "io/roles/layout.hpp"
#include "io/values/date_orders.hpp"
#include "io/values/written_duration.hpp"

namespace dfga {

/// A cell that holds a time: a number with or without a unit, or a date.
struct WrittenTime {
    WrittenNumber number;
    std::optional<TimeUnit> unit = std::nullopt;
    std::optional<WrittenDate> date = std::nullopt;
};

/// Brings all the times of a list to working time since the start, in one unit that holds them exactly.
class JobTimes {
public:
    JobTimes(const TableLayout& layout, const Timekeeping& timekeeping);

    /// Throws InputError with the cause alone.
    WrittenTime read(const Cell& cell, Role role);
    /// Notes the unit or date of a value. Its number is the job's to hold.
    void keep(const WrittenTime& written, Role role, std::size_t job);

    struct Settled {
        Timeline timeline;
        std::vector<Decimal> machine_ready;
        /// Whether any number has changed.
        bool converted = false;
        std::vector<std::string> warnings;
    };
    /// Once all jobs hold their numbers. Throws InputError, naming the cell or flag.
    Settled settle(std::span<Job> jobs, std::span<const std::size_t> lines);

private:
    /// The times of one role, or the machines'.
    struct Column {
        /// By value; none beyond the end.
        std::vector<std::optional<TimeUnit>> units;
        std::vector<std::optional<WrittenDate>> dates;
        std::optional<TimeUnit> header_unit;
        bool minutes_first = false;

        void keep(const WrittenTime& written, std::size_t at);
        [[nodiscard]] const WrittenDate* date(std::size_t at) const;
        [[nodiscard]] std::optional<TimeUnit> unit(std::size_t at) const;
    };
    class Conversion;

    [[nodiscard]] WrittenTime read(const Cell& cell, const Column& column, bool instant);

    const TableLayout& layout_;
    const Timekeeping& timekeeping_;
    DateOrders orders_;
    /// Processing times, due dates, release dates, and when machines are ready.
    std::array<Column, 4> columns_;
};

}  // namespace dfga

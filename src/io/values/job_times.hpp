#pragma once

#include <array>
#include <span>
#include <vector>

#include "calendar/machine_pauses.hpp"
#include "dfga/instance.hpp"
#include "io/roles/layout.hpp"
#include "io/values/time_column.hpp"

namespace dfga {

inline constexpr std::array kTimeRoles = {Role::processing_time, Role::due_date, Role::release_date};

/// The role's place in kTimeRoles.
constexpr std::size_t time_index(Role role) {
    return role == Role::processing_time ? 0 : role == Role::due_date ? 1 : 2;
}

/// Brings all the times of a list to working time since the start, in one unit that holds them exactly.
class JobTimes {
public:
    JobTimes(const TableLayout& layout, const Timekeeping& timekeeping);

    /// Throws InputError with the cause alone.
    WrittenTime read(const Cell& cell, Role role) {
        return columns_.at(time_index(role)).read(cell, orders_);
    }
    /// Notes the unit or date of a value. Its number is the job's to hold.
    void keep(const WrittenTime& written, Role role, std::size_t job) {
        columns_.at(time_index(role)).keep(written, job);
    }
    [[nodiscard]] const Form& form(Role role) const { return columns_.at(time_index(role)).form(); }

    struct Settled {
        Timeline timeline;
        std::vector<Decimal> machine_ready;
        MachinePauses pauses;
        /// Whether any number has changed.
        bool converted = false;
        /// The unit that each role's bare numbers were taken in, by time_index().
        std::array<std::optional<TimeUnit>, kTimeRoles.size()> units = {};
        /// If any date needed one.
        std::optional<DateOrder> date_order = std::nullopt;
    };
    /// Once all jobs hold their numbers. Throws InputError, naming the cell or flag.
    Settled settle(std::span<Job> jobs, std::span<const std::size_t> lines);

private:
    class Conversion;

    const TableLayout& layout_;
    const Timekeeping& timekeeping_;
    DateOrders orders_;
    /// Those of kTimeRoles, when machines are ready, and when their downtime begins and ends.
    std::vector<TimeColumn> columns_;
};

}  // namespace dfga

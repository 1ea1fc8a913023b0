#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "dfga/instance.hpp"
#include "io/roles/layout.hpp"
#include "io/shop/setup_list.hpp"
#include "io/values/time_column.hpp"
#include "model/calendar/machine_pauses.hpp"

namespace dfga {

inline constexpr std::array kTimeRoles = {Role::processing_time, Role::due_date,    Role::release_date,
                                          Role::hard_deadline,   Role::fixed_start, Role::remaining_time,
                                          Role::setup_time};

/// The role's place in kTimeRoles.
constexpr std::size_t time_index(Role role) {
    return static_cast<std::size_t>(std::ranges::find(kTimeRoles, role) - kTimeRoles.begin());
}

/// For a role among both those and the rules.
constexpr std::optional<Decimal> JobRules::*rule_of(Role role) {
    return role == Role::hard_deadline    ? &JobRules::hard_deadline
           : role == Role::fixed_start    ? &JobRules::fixed_start
           : role == Role::remaining_time ? &JobRules::remaining_time
                                          : &JobRules::setup_time;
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
        /// By SetupList::times().
        std::vector<Decimal> table_setups = {};
        /// The values of --setup-time, --max-late and --freeze.
        std::optional<Decimal> setup_time = std::nullopt;
        std::optional<Decimal> max_late = std::nullopt;
        std::optional<Decimal> freeze = std::nullopt;
    };
    /// Once all jobs hold their numbers. `rules` are by job or empty, and `setups` may be null. Throws
    /// InputError, naming the cell or flag.
    Settled settle(std::span<Job> jobs, std::span<JobRules> rules, std::span<const std::size_t> lines,
                   const SetupList* setups, std::optional<DecimalMark> mark, Doubts& doubts);

private:
    const TableLayout& layout_;
    const Timekeeping& timekeeping_;
    DateOrders orders_;
    /// A column for each of kTimeRoles.
    std::vector<TimeColumn> columns_;
};

}  // namespace dfga

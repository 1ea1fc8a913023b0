#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "dfga/instance.hpp"
#include "io/roles/machine_names.hpp"
#include "io/shop/side_table.hpp"
#include "model/calendar/timeline.hpp"

namespace dfga {

/// A table of set-ups as it is written: rows of from, to and time, or a square. Its times take their unit
/// from the list, so each different cell is kept once, to be read with the list's.
class SetupList {
public:
    struct WrittenTime {
        Cell cell;
        std::uint32_t line;
        std::uint32_t column;
    };

    /// Throws InputError.
    SetupList(std::unique_ptr<SideTable> table, const MachineNames& machines);

    [[nodiscard]] const SideTable& table() const { return *table_; }
    /// The titles of the columns that play no part.
    [[nodiscard]] const std::vector<std::string>& unused() const { return unused_; }
    [[nodiscard]] const std::vector<std::string>& families() const { return families_; }
    /// Whether a row is for any family after.
    [[nodiscard]] bool has_any_after() const { return has_any_after_; }
    /// What the header or the title says that bare numbers are in.
    [[nodiscard]] std::optional<TimeUnit> unit() const { return unit_; }
    [[nodiscard]] const std::vector<WrittenTime>& times() const { return times_; }
    [[nodiscard]] std::string place_of(std::size_t time) const {
        return table_->place(times_[time].line, times_[time].column);
    }

    /// With those values for times(). Throws InputError if two rows give one change different times.
    [[nodiscard]] std::vector<SetupRule> rules(std::span<const Decimal> values) const;

private:
    struct Entry {
        std::int32_t machine;
        std::int32_t from;
        std::int32_t to;
        std::uint32_t time;
        std::uint32_t line;
        /// Whether the row names the machine's type, and so gives way to one that names the machine.
        bool by_type;
    };

    std::int32_t family_in(const Cell& cell);
    std::uint32_t time_in(const Row& row, std::size_t column);
    void read_rows(std::optional<std::size_t> from, std::size_t to, const MachineNames& machines);
    void read_square();
    void take_unit(std::string_view title);

    std::unique_ptr<SideTable> table_;
    std::vector<std::string> unused_;
    std::vector<std::string> families_;
    std::unordered_map<std::string, std::int32_t> numbers_;
    bool has_any_after_ = false;
    std::optional<TimeUnit> unit_;
    std::vector<WrittenTime> times_;
    std::deque<std::string> texts_;
    std::unordered_map<std::string_view, std::uint32_t> known_times_;
    /// By machine, from and to.
    std::vector<Entry> entries_;
};

}  // namespace dfga

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/jobs/job_list.hpp"

namespace dfga {

/// A flag's values for the machines: one for each in turn or one for all, and then NAME=VALUE for some.
struct PerMachine {
    std::vector<std::string> in_turn;
    std::vector<std::string> by_name;

    [[nodiscard]] bool empty() const { return in_turn.empty() && by_name.empty(); }
};

/// What the flags say of the machines, as they are written. A flag wins over a table.
struct MachineFlags {
    PerMachine speeds;
    PerMachine ready;
    PerMachine families;
    std::vector<std::string> types;
    /// Each as NAME=SHIFTS. A later one for a machine wins.
    std::vector<std::string> hours;
    /// Each as [NAME=]FROM..TO.
    std::vector<std::string> downtime;
    /// The tables, or empty.
    std::string machine_table;
    std::string downtime_table;
    std::string capabilities;
    std::string setups;

    /// Whether they hold for any number of machines.
    [[nodiscard]] bool fit_any_number() const;

    /// Each checks one value, and throws InputError with the cause alone.
    static void check_hours(const std::string& text);
    static void check_downtime(const std::string& text);

    /// The options for reading a list for that many machines, or as many as have names. Throws InputError,
    /// naming the flag or the cell.
    [[nodiscard]] ListOptions applied_to(ListOptions options, std::optional<std::int64_t> machines,
                                         const TableSources& sources) const;
};

}  // namespace dfga

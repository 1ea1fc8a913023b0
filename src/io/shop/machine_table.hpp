#pragma once

#include <string>
#include <vector>

#include "io/notation/timekeeping.hpp"
#include "io/roles/machine_names.hpp"
#include "io/shop/side_table.hpp"

namespace dfga {

/// A table with a row for each machine. Each list is by machine, and an empty text leaves the default.
struct MachineTable {
    /// Throws InputError.
    explicit MachineTable(SideTable& table);

    std::vector<std::string> names;
    std::vector<std::string> types;
    std::vector<std::string> families;
    std::vector<Decimal> speeds;
    std::vector<PlacedText> ready;
    std::vector<std::optional<WorkingHours>> hours;
    /// The titles of the columns that play no part.
    std::vector<std::string> unused;
};

/// Adds the rows of machine, from and to. Returns the titles of the other columns, and throws InputError.
std::vector<std::string> read_downtime(SideTable& table, const MachineNames& machines,
                                       std::vector<Downtime>& downtime);

}  // namespace dfga

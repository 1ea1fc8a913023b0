#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "io/roles/layout.hpp"
#include "io/shop/side_table.hpp"

namespace dfga {

/// Which machines can make each value of one of the list's columns, such as a mould.
class Capabilities {
public:
    /// Throws InputError.
    Capabilities(SideTable& table, const MachineNames& machines);

    /// The column of the list that has the title of the table's first. Throws InputError if there is none.
    [[nodiscard]] std::size_t column_in(const TableLayout& layout) const;
    /// The `listed` machines, where none means all, that can make the row's job. Throws InputError if there
    /// are none.
    [[nodiscard]] std::vector<std::int32_t> among(std::vector<std::int32_t> listed, const TableLayout& layout,
                                                  const Row& row) const;

private:
    std::string place_;
    std::string title_;
    /// By the value in lower case; ascending, and counted from 1.
    std::unordered_map<std::string, std::vector<std::int32_t>> machines_;
    mutable std::optional<std::size_t> column_;
};

}  // namespace dfga

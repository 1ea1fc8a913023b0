#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/roles/heading.hpp"
#include "io/table/rows.hpp"

namespace dfga {

/// Where the jobs stand in a table, and what each column holds.
struct TableShape {
    Rows* rows = nullptr;
    std::size_t first_line = 0;
    /// Cells beyond this many mean that a row is not what it seems.
    std::size_t width = 0;
    std::array<std::optional<std::size_t>, kRoleNames.size()> columns;
    /// Empty without a header.
    std::vector<std::string> headings;
    /// From a line such as "100" or "100 5" above the rows.
    std::optional<std::size_t> stated_jobs;

    [[nodiscard]] std::optional<std::size_t> column(Role role) const {
        return columns.at(static_cast<std::size_t>(role));
    }
    [[nodiscard]] Cell cell(const Row& row, Role role) const {
        const auto at = column(role);
        return at ? row.at(*at) : Cell{};
    }
};

/// The same file read in different ways, the most likely first.
using Readings = std::span<const std::unique_ptr<Rows>>;

/// Finds the header, or with `columns` (the flag's value) the first row of jobs. Throws InputError.
TableShape find_shape(Readings readings, std::string_view columns);

/// Whether the row begins with an unquoted comment mark.
bool starts_as_comment(const Row& row);

/// For the summary: job = "Order", processing time = "Duration", ...
std::string describe(const TableShape& shape);

}  // namespace dfga

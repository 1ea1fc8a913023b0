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

struct Column {
    /// Empty without a header.
    std::string title;
    Heading heading;
    /// With - in --columns.
    bool skipped = false;
    /// A role from --columns that the model has no place for.
    std::optional<Role> stated = std::nullopt;
};

/// Where the jobs stand in a table, and what each column holds.
struct TableLayout {
    Rows* rows = nullptr;
    /// What `rows` points to, if the jobs run across the columns.
    std::shared_ptr<Rows> turned;
    /// 0 without a header.
    std::size_t header_line = 0;
    std::size_t units_line = 0;
    std::size_t first_line = 0;
    /// Cells beyond these mean that a row is not what it seems.
    std::vector<Column> columns;
    /// The column of each role that makes the jobs.
    std::array<std::optional<std::size_t>, kRoleFlags.size()> used;
    /// Whether --columns gave the roles.
    bool named = false;
    /// From a line such as "100" or "100 5" above the rows.
    std::optional<std::size_t> stated_jobs;
    /// What keeps the table from being read.
    std::string fault;
    std::vector<std::string> warnings;

    [[nodiscard]] std::optional<std::size_t> column(Role role) const {
        const auto at = static_cast<std::size_t>(role);
        return at < used.size() ? used.at(at) : std::nullopt;
    }
    [[nodiscard]] Cell cell(const Row& row, Role role) const {
        const auto at = column(role);
        return at ? row.at(*at) : Cell{};
    }
    [[nodiscard]] const Heading& heading(Role role) const {
        return columns.at(column(role).value_or(0)).heading;
    }
    [[nodiscard]] std::optional<Role> role_of(std::size_t column) const;
    [[nodiscard]] bool has_both_times() const {
        return column(Role::processing_time) && column(Role::due_date);
    }
    /// Of the processing time and the due date, how many hold a value in this row.
    [[nodiscard]] int times_in(const Row& row) const;

    /// Its title in quotation marks, or "column 3".
    [[nodiscard]] std::string name_of(std::size_t column) const;
    /// "jobs.csv, line 3, column 2 (due date)".
    [[nodiscard]] std::string place(std::size_t line, Role role) const;
    /// The value of --columns that gives these roles.
    [[nodiscard]] std::string flag() const;
    /// The same, with the role moved to that column or to none.
    [[nodiscard]] std::string flag_with(Role role, std::optional<std::size_t> column) const;
};

/// For the summary: job = "Order", processing time = "Duration", ...
std::string describe(const TableLayout& layout);

}  // namespace dfga

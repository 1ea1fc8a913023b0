#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/notation/doubts.hpp"
#include "io/roles/directions.hpp"
#include "io/roles/heading.hpp"
#include "io/table/rows.hpp"

namespace dfga {

struct Column {
    /// Empty without a header.
    std::string title;
    Heading heading;
    /// With - in --columns, or by --column ignore.
    bool skipped = false;
    /// A role from --columns that the model has no place for.
    std::optional<Role> stated = std::nullopt;
    /// Its role by --column.
    std::optional<Role> directed = std::nullopt;
    /// Counted from 1, if it is headed by a machine's name.
    std::int32_t machine = 0;
    /// From a row under the header; the title ends with it.
    std::string unit_suffix = {};
    /// If it is headed by a machine or a type: all that it stands for, of which `machine` is the first.
    std::vector<std::int32_t> machines = {};
    /// Whether a flag looks things up by its values, as --skip-where does.
    bool consulted = false;

    /// The title as the header's own row has it.
    [[nodiscard]] std::string_view header() const {
        return std::string_view(title).substr(0, title.size() - unit_suffix.size());
    }
    [[nodiscard]] std::optional<Role> role() const {
        return skipped ? std::nullopt : directed ? directed : heading.role;
    }
};

/// Where the jobs stand in a table, and what each column holds.
struct TableLayout {
    Rows* rows = nullptr;
    const Directions* directions = nullptr;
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
    /// The columns that are headed by machines. They say which can make a job or, if `times_by_machine`, how
    /// long each takes; the first is then the processing time's.
    std::vector<std::size_t> machine_columns;
    bool times_by_machine = false;
    /// Whether --columns gave the roles.
    bool named = false;
    /// From a line such as "100" or "100 5" above the rows.
    std::optional<std::size_t> stated_jobs;
    std::size_t stated_line = 0;
    /// The headers of --column that the table does not have.
    std::vector<NamedColumn> unmatched;
    /// What keeps the table from being read.
    std::string fault;
    /// The rows above the jobs that look like jobs.
    std::vector<std::size_t> jobs_above;

    [[nodiscard]] std::optional<std::size_t> column(Role role) const {
        const auto at = static_cast<std::size_t>(role);
        return at < used.size() ? used.at(at) : std::nullopt;
    }
    [[nodiscard]] Cell cell(const Row& row, Role role) const {
        if (times_by_machine && role == Role::processing_time) return first_time(row);
        const auto at = column(role);
        return at ? row.at(*at) : Cell{};
    }
    /// With times by machine: that of the first machine that has one.
    [[nodiscard]] Cell first_time(const Row& row) const;
    [[nodiscard]] const Heading& heading(Role role) const {
        return columns.at(column(role).value_or(0)).heading;
    }
    [[nodiscard]] const Form& form(Role role) const { return directions->form(role); }
    /// Whether a flag gave the role its column.
    [[nodiscard]] bool is_given(Role role) const {
        return column(role) && (named || columns.at(column(role).value_or(0)).directed);
    }
    /// Given roles are as sure as standard names.
    [[nodiscard]] Certainty certainty(Role role) const {
        return is_given(role) ? Certainty::standard : heading(role).certainty;
    }
    [[nodiscard]] std::optional<Role> role_of(std::size_t column) const;
    [[nodiscard]] bool has_both_times() const {
        return column(Role::processing_time) && column(Role::due_date);
    }
    /// Whether a column has them, be it used or not.
    [[nodiscard]] bool has_quantities() const;
    /// Of the processing time and the due date, how many hold a value in this row.
    [[nodiscard]] int times_in(const Row& row) const;

    /// Its title in quotation marks, or "column 3".
    [[nodiscard]] std::string name_of(std::size_t column) const;
    /// "jobs.csv, line 3, column 2 (due date)".
    [[nodiscard]] std::string place(std::size_t line, Role role) const;
    /// The --columns that gives these roles.
    [[nodiscard]] Hint order() const;
    /// The --column that gives the column that role, or with none ignores it.
    [[nodiscard]] Hint hint(std::optional<Role> role, std::size_t column) const;
    /// By its title, or else by its number from 1, as "3" or "#3".
    [[nodiscard]] std::optional<std::size_t> find(std::string_view header) const;
};

/// Whether a cell under a machine's name is as good as empty.
inline bool is_blank(const Cell& cell) {
    return is_missing(cell) || cell.text == "-" || is_infinite(cell);
}

/// For the summary: job = "Order", processing time = "Duration", ...
std::string describe(const TableLayout& layout);

}  // namespace dfga

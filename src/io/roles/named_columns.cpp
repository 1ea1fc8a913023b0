#include "io/roles/named_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

#include "io/notation/numeral.hpp"
#include "io/notation/written_duration.hpp"
#include "io/roles/assignment.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// Whether the first cell of the first job row counts the rows after it.
bool counts_the_rest(Rows& rows, std::size_t first_line, std::size_t stated) {
    std::size_t rest = 0;
    for (Row row; rest <= stated && rows.next(row);)
        rest += row.line <= first_line || starts_as_comment(row) ? 0 : 1;
    rows.rewind();
    return rest > 0 && rest == stated;
}

/// The last of the rows that is wide enough, unless an earlier one has a known title.
void take_header(TableLayout& layout, std::span<const Row> above, std::size_t width) {
    const char separator = layout.rows->separator();
    bool known = false;
    for (const Row& row : above) {
        if (known && take_units_row(layout, row)) continue;
        if (is_rule(row) || job_count_in(row) || layout.times_in(row) > 0) continue;
        std::vector<Column> columns = columns_of(row, separator, width);
        const bool has_role = std::any_of(columns.begin(), columns.end(), [](const Column& column) {
            return column.heading.role.has_value() && column.heading.certainty < Certainty::guess;
        });
        const bool fits =
            separator == ' ' || starts_as_comment(row) ? columns.size() == width : columns.size() >= width;
        if (!fits || (!has_role && (known || starts_as_comment(row)))) continue;
        known = has_role || layout.header_line == 0;
        layout.header_line = row.line;
        if (separator != ' ' && columns.size() > layout.columns.size()) layout.columns.resize(columns.size());
        for (std::size_t at = 0; at < layout.columns.size(); ++at) {
            layout.columns[at].title = at < columns.size() ? columns[at].title : "";
            layout.columns[at].heading = at < columns.size() ? columns[at].heading : Heading{};
        }
    }
}

/// --column wins over --columns.
void overrule_order(TableLayout& layout) {
    direct_columns(layout);
    for (std::size_t at = 0; at < layout.columns.size(); ++at) {
        const Column& column = layout.columns[at];
        if (column.skipped || column.directed)
            std::replace(layout.used.begin(), layout.used.end(), std::optional(at),
                         std::optional<std::size_t>());
        if (column.directed) layout.used.at(static_cast<std::size_t>(*column.directed)) = at;
    }
    if (!layout.has_both_times()) layout.fault = "--column takes away a column that --columns needs";
}

}  // namespace

TableLayout parse_columns(std::string_view list) {
    TableLayout layout;
    layout.named = true;
    for (const std::string_view part : split(list, ',')) {
        const std::string name = lower_case(trim(part));
        Column& column = layout.columns.emplace_back();
        column.skipped = name.empty() || name == "-" || name == "_" || name == "skip" || name == "ignore";
        if (column.skipped) continue;
        const Heading heading = read_heading(name);
        if (heading.certainty == Certainty::standard && heading.role > Role::setup_time) {
            column.stated = heading.role;
            continue;
        }
        const auto role = role_named(name);
        if (!role)
            refuse("--columns",
                   fmt::format("{} is not one of {} or -", quote(part), fmt::join(kRoleFlags, ", ")));
        auto& place = layout.used.at(static_cast<std::size_t>(*role));
        if (place) refuse("--columns", fmt::format("the {} is named twice", role_name(*role)));
        place = layout.columns.size() - 1;
    }
    if (!layout.has_both_times()) refuse("--columns", "both processing_time and due_date must be named");
    return layout;
}

std::optional<Candidate> find_named_columns(const TableTop& top, TableLayout layout) {
    layout.rows = &top.table;
    const std::size_t named = layout.columns.size();
    for (std::size_t at = 0; at < std::min(top.rows.size(), TableTop::kPreambleRows); ++at) {
        const Row& row = top.rows[at];
        const int times = layout.times_in(row);
        if (top.table.has_comments() && starts_as_comment(row) && (times < 2 || is_marked_comment(row)))
            continue;
        const auto count = job_count_in(row);
        if (count && row.width() < named) {
            if (!layout.stated_jobs)
                std::tie(layout.stated_jobs, layout.stated_line) = std::pair(count, row.line);
            continue;
        }
        // A row that is half a job must not pass as a title.
        if (times == 0 || (row.cells.size() < named && times < 2)) continue;
        layout.first_line = row.line;
        take_header(layout, std::span(top.rows).first(at), row.width());
        if (count && !layout.stated_jobs && layout.header_line == 0 &&
            counts_the_rest(top.table, row.line, *count)) {
            layout.stated_jobs = count;
            layout.stated_line = layout.first_line++;
        }
        overrule_order(layout);
        const bool numbers =
            is_time(layout.cell(row, Role::processing_time)) && is_time(layout.cell(row, Role::due_date));
        return Candidate{std::move(layout), numbers ? 0 : 1};
    }
    return std::nullopt;
}

}  // namespace dfga

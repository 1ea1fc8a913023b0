#include "io/roles/find_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "io/roles/advice.hpp"
#include "io/roles/header.hpp"
#include "io/roles/named_columns.hpp"
#include "io/values/numeral.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// Jobs lettered A to Z across the top include a "P" and a "D".
bool is_alphabet(const TableLayout& layout) {
    const auto letters =
        std::count_if(layout.columns.begin(), layout.columns.end(),
                      [](const Column& column) { return column.title.size() == 1 && !column.heading.role; });
    return letters > 8;
}

std::optional<Candidate> find_names(const TableTop& top) {
    auto header = find_header(top);
    if (header && header->doubt < kNoJobFollows && !is_alphabet(header->layout)) return header;
    auto labels = find_row_labels(top);
    return labels ? labels : header;
}

void note_rows_above(TableLayout& layout, const TableTop& top) {
    if (layout.turned) return;
    std::vector<std::size_t> lines;
    for (const Row& row : top.rows) {
        if (row.line >= layout.first_line) break;
        if (row.line == layout.header_line || starts_as_comment(row) || job_count_in(row) || is_rule(row))
            continue;
        const int times = layout.times_in(row);
        // With --columns the jobs begin at the first value, which would pass over a job that lacks both.
        const bool under_header = layout.named && layout.header_line > 0 && row.line > layout.header_line &&
                                  row.line != layout.units_line;
        if (times == 2 || under_header || (layout.named && times == 1 && row.width() > 1))
            lines.push_back(row.line);
    }
    if (lines.empty()) return;
    layout.warnings.push_back(fmt::format(
        "{}: {} like a job, but {} skipped as part of the title above the table",
        top.table.place(lines.front()),
        lines.size() == 1 ? "the row looks" : fmt::format("this row and {} more look", lines.size() - 1),
        lines.size() == 1 ? "was" : "were"));
}

void note_doubtful_roles(TableLayout& layout) {
    const auto warn = [&](std::size_t column, const std::string& text) {
        layout.warnings.push_back(fmt::format("{}: {} {}", layout.rows->place(layout.header_line, column),
                                              layout.name_of(column), text));
    };
    for (const Role role :
         {Role::job, Role::processing_time, Role::due_date, Role::weight, Role::release_date}) {
        const auto column = layout.column(role);
        if (!column) continue;
        const Heading& heading = layout.heading(role);
        if (!layout.named && heading.certainty == Certainty::guess)
            warn(*column, fmt::format("was taken for the {}; if that is right, {} says so", role_name(role),
                                      layout.flag()));
        const bool another_role = heading.role && heading.role != role && heading.role != Role::job &&
                                  heading.role <= Role::release_date;
        if (layout.named && another_role && heading.certainty <= Certainty::name)
            warn(*column, fmt::format("looks like the {}, but --columns makes it the {}",
                                      role_name(*heading.role), role_name(role)));
    }
}

Finding explain_failure(const std::deque<TableTop>& tops, std::string_view columns) {
    const TableTop* filled = nullptr;
    for (const TableTop& top : tops) {
        if (const std::string advice = advice_on_bare_rows(top); !advice.empty()) {
            const std::string misfit =
                fmt::format("no row has numbers where --columns {} puts them\n", printable(columns));
            return {Likeness::numbers,
                    {},
                    columns.empty() ? advice : fmt::format("{}: {}{}", top.table.place(), misfit, advice)};
        }
        if (filled == nullptr && !std::all_of(top.rows.begin(), top.rows.end(), starts_as_comment))
            filled = &top;
    }
    for (const TableTop& top : tops) {
        if (!top.error.empty()) return {Likeness::text, {}, top.error};
    }
    if (filled == nullptr) return {Likeness::empty, {}, tops.front().table.place() + ": there are no jobs"};
    const Row& first = *std::find_if_not(filled->rows.begin(), filled->rows.end(), starts_as_comment);
    return {Likeness::text,
            {},
            fmt::format("{}: no row has the two numbers of a job, a processing time and a due date; the "
                        "first begins with {}",
                        filled->table.place(first.line), quote(first.at(0).text))};
}

}  // namespace

Finding find_layout(const SourceTable& table, std::string_view columns) {
    const TableLayout named = columns.empty() ? TableLayout{} : parse_columns(columns);
    std::deque<TableTop> tops;
    std::optional<Candidate> best;
    const TableTop* source = nullptr;
    for (const auto& rows : table.readings) {
        const TableTop& top = tops.emplace_back(*rows);
        auto found = columns.empty() ? find_names(top) : find_named_columns(top, named);
        if (found && (!best || found->doubt < best->doubt)) {
            best = std::move(found);
            source = &top;
        }
        if (best && best->doubt == 0) break;
    }
    if (!best) return explain_failure(tops, columns);
    TableLayout& layout = best->layout;
    if (best->doubt == kRoleMissing) return {Likeness::header, {}, advice_on_header(layout, *source)};

    if (layout.named && layout.header_line == 0 && source->rows.back().width() > layout.columns.size()) {
        const std::string across = advice_on_long_rows(*source);
        if (!across.empty() && layout.rows->separator() != Rows::kCells)
            return {Likeness::numbers, {}, across};
    }
    if (!layout.fault.empty())
        return {Likeness::job_list, {}, layout.rows->place(layout.header_line) + ": " + layout.fault};
    note_rows_above(layout, *source);
    note_doubtful_roles(layout);
    return {best->doubt < kNoJobFollows ? Likeness::job_list : Likeness::header, std::move(layout), {}};
}

}  // namespace dfga

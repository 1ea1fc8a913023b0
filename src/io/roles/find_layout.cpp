#include "io/roles/find_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "io/notation/numeral.hpp"
#include "io/roles/advice.hpp"
#include "io/roles/assignment.hpp"
#include "io/roles/header.hpp"
#include "io/roles/named_columns.hpp"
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

std::optional<Candidate> find_names(const TableTop& top, const Directions& directions) {
    auto header = find_header(top, directions);
    if (header && header->doubt < kNoJobFollows && !is_alphabet(header->layout)) return header;
    if (header && header->doubt == 0) header->doubt = 1;
    auto labels = find_row_labels(top, directions);
    const bool whole_header = header && header->doubt < kRoleMissing;
    return labels && (labels->doubt < kRoleMissing || !whole_header) ? labels : header;
}

void note_rows_above(TableLayout& layout, const TableTop& top) {
    if (layout.turned) return;

    for (const Row& row : top.rows) {
        if (row.line >= layout.first_line) break;
        if (row.line == layout.header_line || starts_as_comment(row) || is_rule(row)) continue;
        // After the count, two more whole numbers may be the speeds of two machines.
        const bool second_count = layout.stated_line > 0 && row.line > layout.stated_line && row.width() > 1;
        if (job_count_in(row) && !second_count) continue;
        const int times = layout.times_in(row);
        // With --columns the jobs begin at the first value, which would pass over a job that lacks both.
        const bool under_header = layout.named && layout.header_line > 0 && row.line > layout.header_line &&
                                  row.line != layout.units_line;
        if (times == 2 || under_header || (layout.named && times == 1 && row.width() > 1))
            layout.jobs_above.push_back(row.line);
    }
}

/// Of two readings of JSON that both lack a role, the wrong one has the jobs' labels for its titles.
bool is_likelier_header(const Candidate& one, const Candidate& other) {
    return one.doubt == kRoleMissing && other.doubt == kRoleMissing &&
           one.layout.rows->separator() == Rows::kCells &&
           one.layout.rows->most_rows() >= other.layout.rows->most_rows();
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

Finding find_layout(const SourceTable& table, const Directions& directions) {
    const std::string& columns = directions.order();
    TableLayout named = columns.empty() ? TableLayout{} : parse_columns(columns);
    named.directions = &directions;
    std::deque<TableTop> tops;
    std::optional<Candidate> best;
    const TableTop* source = nullptr;
    for (const auto& rows : table.readings) {
        const TableTop& top = tops.emplace_back(*rows);
        auto found = columns.empty() ? find_names(top, directions) : find_named_columns(top, named);
        if (found && (!best || found->doubt < best->doubt || is_likelier_header(*found, *best))) {
            best = std::move(found);
            source = &top;
        }
        if (best && best->doubt == 0) break;
    }
    if (!best) return explain_failure(tops, columns);
    TableLayout& layout = best->layout;
    const std::optional<TableTop> turned_top =
        layout.turned ? std::make_optional<TableTop>(*layout.turned) : std::nullopt;
    const TableTop& top = turned_top ? *turned_top : *source;
    assign_rules(layout, top.rows);
    take_format_units(layout, top.rows);
    drop_needless_roles(layout);
    // What the table lacks but is to be ignored may stand beside it, as in a JSON file.
    std::erase_if(layout.unmatched, [&](const NamedColumn& column) {
        return !column.role && (std::ranges::count(table.asides, column.header, &Aside::name) > 0 ||
                                std::ranges::count(table.titles_elsewhere, column.header) > 0);
    });
    if (!layout.unmatched.empty()) return {Likeness::header, layout, advice_on_unmatched(layout)};
    if (best->doubt == kRoleMissing) return {Likeness::header, layout, advice_on_header(layout, top)};
    if (layout.named && layout.header_line == 0 && source->rows.back().width() > layout.columns.size()) {
        const std::string across = advice_on_long_rows(*source);
        if (!across.empty() && layout.rows->separator() != Rows::kCells)
            return {Likeness::numbers, {}, across};
    }
    if (!layout.fault.empty())
        return {Likeness::job_list, layout, layout.rows->place(layout.header_line) + ": " + layout.fault};
    note_rows_above(layout, *source);

    return {best->doubt < kNoJobFollows ? Likeness::job_list : Likeness::header, std::move(layout), {}};
}

}  // namespace dfga

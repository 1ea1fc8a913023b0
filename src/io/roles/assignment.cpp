#include "io/roles/assignment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "io/notation/displayed.hpp"
#include "io/notation/numeral.hpp"
#include "io/notation/units.hpp"
#include "io/notation/written_duration.hpp"
#include "io/roles/machine_columns.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Titles = std::vector<std::string>;

/// Spaces part the words of a title as well as the columns, so join the longest runs that make a name.
Titles join_words(const Titles& words, Certainty loosest) {
    constexpr std::size_t kLongestTitle = 4;
    Titles titles;
    for (std::size_t at = 0; at < words.size();) {
        std::size_t length = 1;
        std::string run = words[at];
        titles.push_back(run);
        for (std::size_t more = 1; words[at] != "#" && more < kLongestTitle && at + more < words.size();
             ++more) {
            const std::string& word = words[at + more];
            if (word.size() == 1 && word != "#") break;  // "p d" is two columns, not p in days.
            run += ' ' + word;
            if (!is_plain_name(run, loosest)) continue;
            titles.back() = run;
            length = more + 1;
        }
        at += length;
    }
    return titles;
}

/// In "# columns: p d" over rows of two cells, neither the mark nor the label is a title.
Titles without_comment_mark(Titles titles, char separator) {
    if (separator != ' ') {
        titles.front().erase(0, titles.front().find(": ") + 1);
        return titles;
    }
    const auto label =
        std::find_if(titles.begin(), titles.end(), [](const auto& word) { return word.ends_with(':'); });
    if (label != titles.end()) {
        titles.erase(titles.begin(), label + 1);
    } else if (titles.front().find_first_not_of("#%/") == std::string::npos) {
        titles.erase(titles.begin());
    }
    return titles;
}

Titles titles_of(const Row& row, char separator, std::size_t width) {
    Titles words;
    for (const Cell& cell : row.cells) words.emplace_back(trim(cell.text));
    Titles unmarked = starts_as_comment(row) ? without_comment_mark(words, separator) : words;
    if (separator != ' ') return unmarked;
    for (const Certainty loosest : {Certainty::standard, Certainty::name}) {
        for (const Titles* tried : {&std::as_const(words), &std::as_const(unmarked)}) {
            if (Titles titles = join_words(*tried, loosest); titles.size() == width) return titles;
        }
    }
    return unmarked.size() == width ? unmarked : join_words(words, Certainty::standard);
}

bool fits(Role role, std::size_t column, std::span<const Row> below) {
    constexpr std::size_t kRowsTried = 24;
    below = below.first(std::min(below.size(), kRowsTried));
    return role == Role::job || role == Role::eligible_machines ||
           std::any_of(below.begin(), below.end(),
                       [&](const Row& row) { return holds_value(row.at(column)); });
}

/// As in "900 kg".
bool has_physical_unit(std::string_view value) {
    const std::size_t unit = value.find_first_not_of("0123456789., ");
    return unit > 0 && unit < value.size() &&
           !Units::physical().named_by(words_of(value.substr(unit, 24)).plain).empty();
}

/// Returns the column's equal, if it has one.
std::optional<std::size_t> choose_column(TableLayout& layout, Role role, std::span<const Row> below) {
    auto& chosen = layout.used.at(static_cast<std::size_t>(role));
    const auto rank = [&](std::size_t column) {
        const Heading& heading = layout.columns[column].heading;
        if (layout.columns[column].directed)
            return std::tuple(false, false, Certainty::standard, std::size_t{0});
        // "Remaining time" could be a processing time, but has a role of its own beside one.
        const std::size_t has_own_role = rule_named(layout.columns[column].title) ? 1 : 0;
        return std::tuple(heading.certainty != Certainty::standard && !fits(role, column, below), true,
                          heading.certainty, role == Role::job ? heading.preference : has_own_role);
    };
    const bool needed = role == Role::processing_time || role == Role::due_date;
    std::optional<std::size_t> equal;
    chosen.reset();
    for (std::size_t column = 0; column < layout.columns.size(); ++column) {
        if (layout.columns[column].role() != role || (!needed && std::get<0>(rank(column)))) continue;
        // "Set-up cost" and "Set-up group" are no times.
        if (role == Role::setup_time && std::get<2>(rank(column)) > Certainty::name) continue;
        if (!chosen || rank(column) < rank(*chosen)) {
            chosen = column;
            equal.reset();
        } else if (!equal && rank(column) == rank(*chosen)) {
            equal = column;
        }
    }
    // Two columns that might be weights are both left out, with a warning each.
    if (equal && !needed && role != Role::job && role != Role::eligible_machines &&
        layout.heading(role).certainty != Certainty::standard)
        chosen.reset();
    return chosen && role != Role::job ? equal : std::nullopt;
}

/// A data frame writes its rows' labels under no title.
void take_index_for_ids(TableLayout& layout, std::span<const Row> below) {
    const std::size_t index = layout.rows->index_column();
    if (layout.column(Role::job) || index >= layout.columns.size() || !layout.has_both_times()) return;
    Column& column = layout.columns[index];
    if (column.skipped || column.directed || !(column.title.empty() || column.title == "Unnamed: 0")) return;
    std::set<std::string_view> labels;
    for (const Row& row : below) {
        if (layout.times_in(row) < 2) continue;
        const Cell label = row.at(index);
        if (label.text.empty() || looks_like_time(label) || !labels.insert(label.text).second) return;
    }
    column.heading = {Role::job, Certainty::name, 0, {}};
    layout.used.at(static_cast<std::size_t>(Role::job)) = index;
}

}  // namespace

std::vector<Column> columns_of(const Row& row, char separator, std::size_t width) {
    std::vector<Column> columns;
    for (std::string& title : titles_of(row, separator, width)) {
        const Heading heading = is_number({title}) ? Heading{} : read_heading(title);
        columns.push_back({std::move(title), heading});
    }
    return columns;
}

void direct_columns(TableLayout& layout) {
    layout.unmatched.clear();
    for (const NamedColumn& named : layout.directions->columns()) {
        const auto at = layout.find(named.header);
        // A sheet may have values beyond its header, and a text file may not.
        const bool beyond = at >= layout.columns.size();
        if (!at || (beyond && named.role && layout.rows->separator() != Rows::kCells)) {
            layout.unmatched.push_back(named);
            continue;
        }
        if (beyond && layout.rows->separator() != Rows::kCells) continue;
        if (beyond) layout.columns.resize(*at + 1);
        layout.columns[*at].directed = named.role;
        layout.columns[*at].skipped = !named.role;
    }
}

void assign_rules(TableLayout& layout, std::span<const Row> rows) {
    for (std::size_t at = 0; at < layout.columns.size() && !layout.named; ++at) {
        const Column& column = layout.columns[at];
        const auto role = rule_named(column.title);
        if (!role || column.skipped || column.directed || layout.role_of(at) || layout.column(*role))
            continue;
        if (role == Role::family && !layout.directions->has_setups() && !layout.column(Role::setup_time))
            continue;
        // With a value for every job, or no machine to run on, it only reports progress.
        const auto is_idle = [&](const Row& row) {
            return row.line >= layout.first_line && is_blank(row.at(at));
        };
        const bool has_machines = layout.column(Role::eligible_machines) || !layout.machine_columns.empty() ||
                                  layout.directions->machines().count() == 1;
        if (role == Role::remaining_time && (!has_machines || std::ranges::none_of(rows, is_idle))) continue;
        layout.used.at(static_cast<std::size_t>(*role)) = at;
    }
}

void drop_needless_roles(TableLayout& layout) {
    const bool per_piece =
        layout.form(Role::processing_time).needs_quantity() ||
        (layout.column(Role::processing_time) && layout.heading(Role::processing_time).per_piece);
    if (!per_piece && !layout.is_given(Role::quantity))
        layout.used.at(static_cast<std::size_t>(Role::quantity)).reset();
    auto& id = layout.used.at(static_cast<std::size_t>(Role::job));
    if (id && layout.form(Role::job).ids == Form::Ids::row_numbers) {
        layout.columns[*id].skipped = true;
        id.reset();
    }
}

void assign_roles(TableLayout& layout, std::span<const Row> below) {
    direct_columns(layout);
    find_machine_columns(layout);
    for (std::size_t at = 0; at < layout.columns.size() && !below.empty(); ++at) {
        std::optional<Role>& role = layout.columns[at].heading.role;
        if (role == Role::weight && has_physical_unit(below.front().at(at).text)) role = Role::mass;
    }
    std::vector<std::tuple<Role, std::size_t, std::size_t>> rivals;
    for (std::size_t at = 0; at < layout.used.size(); ++at) {
        const auto role = static_cast<Role>(at);
        if (const auto equal = choose_column(layout, role, below))
            rivals.emplace_back(role, layout.column(role).value_or(0), *equal);
    }
    layout.fault = settle_machine_columns(layout);
    take_index_for_ids(layout, below);
    if (rivals.empty()) return;
    const auto [role, first, second] = rivals.front();
    layout.fault = fmt::format("both {} and {} could be the {}; ", layout.name_of(first),
                               layout.name_of(second), role_name(role));
    if (rivals.size() > 1 && layout.name_of(first) == layout.name_of(second)) {
        layout.fault +=
            "two tables stand side by side, and dfga reads one. For the first give " + layout.order().text();
    } else {
        layout.fault += fmt::format("give {} for the first, or {} for the second",
                                    layout.hint(role, first).text(), layout.hint(role, second).text());
    }
}

bool take_units_row(TableLayout& layout, const Row& row) {
    Row units = row;
    // Between spaces, the id's empty cell is not there.
    if (layout.rows->separator() == ' ' && row.width() + 1 == layout.columns.size() &&
        layout.column(Role::job) == 0)
        units.cells.insert(units.cells.begin(), Cell{});
    const auto has_unit = [&](Role role) { return is_unit(layout.cell(units, role).text); };
    const bool all_dashes = std::all_of(units.cells.begin(), units.cells.end(), [](const Cell& cell) {
        return cell.text.find_first_not_of("-[]()") == std::string_view::npos;
    });
    if (layout.times_in(units) > 0 || !(all_dashes || has_unit(Role::processing_time) ||
                                        has_unit(Role::due_date) || has_unit(Role::weight)))
        return false;
    for (std::size_t at = 0; at < layout.columns.size(); ++at) {
        if (!is_unit(units.at(at).text)) continue;
        Column& column = layout.columns[at];
        const std::string_view unit = units.at(at).text;
        column.unit_suffix = unit.starts_with('(') || unit.starts_with('[') ? fmt::format(" {}", unit)
                                                                            : fmt::format(" ({})", unit);
        column.title += column.unit_suffix;
        column.heading = read_heading(column.title);
    }
    layout.units_line = row.line;
    return true;
}

void take_format_units(TableLayout& layout, std::span<const Row> rows) {
    for (std::size_t at = 0; at < layout.columns.size(); ++at) {
        Column& column = layout.columns[at];
        const auto role = layout.role_of(at);
        if (std::find(kValueRoles.begin(), kValueRoles.end(), role) == kValueRoles.end() ||
            role == Role::quantity || !column.heading.unit.empty())
            continue;
        for (const Row& row : rows) {
            const std::string unit = row.line < layout.first_line ? "" : format_suffix(row.at(at));
            if (words_of(unit).plain.empty()) continue;
            const std::string suffix = fmt::format(" ({})", unit);
            column.unit_suffix += suffix;
            column.title += suffix;
            const Heading heading = read_heading(column.title);
            column.heading.unit = heading.unit;
            column.heading.per_piece = column.heading.per_piece || heading.per_piece;
            break;
        }
    }
}

bool is_header(const Row& row, char separator) {
    TableLayout layout;
    layout.columns = columns_of(row, separator, row.width());
    const auto has = [&](Role role) {
        return std::any_of(layout.columns.begin(), layout.columns.end(),
                           [&](const Column& each) { return each.heading.role == role; });
    };
    return has(Role::processing_time) && has(Role::due_date);
}

}  // namespace dfga

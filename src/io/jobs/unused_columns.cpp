#include "io/jobs/unused_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/roles/units.hpp"
#include "io/values/numeral.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kLongestWord = 40;

bool is_one_of(const Phrases& phrases, std::string_view text) {
    return text.size() <= kLongestWord && phrases.has(words_of(text).plain);
}

bool equals(const Cell& cell, Decimal value) {
    return is_number(cell) && read_number(cell).value == value;
}

bool says_nothing(const Cell& cell) {
    static const Phrases nothing(vocabulary::kNothing);
    if (cell.kind == CellKind::uncomputed) return false;
    for (const std::string_view mark : {"", "0", "-", "--", "\u2013", "\u2014", "[]", "{}", "()"}) {
        if (cell.text == mark) return true;
    }
    return equals(cell, 0) || (!is_error_value(cell) && is_one_of(nothing, cell.text));
}

}  // namespace

UnusedColumns::UnusedColumns(const TableLayout& layout) : layout_(layout) {
    for (std::size_t at = 0; at < layout.columns.size(); ++at) {
        const Column& column = layout.columns[at];
        const auto role = column.stated ? column.stated : column.heading.role;
        if (!role || role == Role::job || column.skipped || layout.role_of(at)) continue;
        const bool time = role == Role::processing_time || role == Role::due_date;
        if (time && (layout.named || column.heading.certainty == Certainty::guess)) continue;
        const bool certain = role == Role::predecessors ||
                             (role == Role::setup_time && column.heading.certainty <= Certainty::name);
        watches_.push_back({at, *role, column.stated || (certain && !layout.named), std::nullopt});
    }
}

void UnusedColumns::observe(const Row& row) {
    std::erase_if(watches_, [&](Watch& watch) { return observe(watch, row); });
    if (row.cells.size() > untitled_.size()) untitled_.resize(row.cells.size());
    for (std::size_t at = 0; at < row.cells.size(); ++at) {
        const bool beyond = at >= layout_.columns.size();
        if (beyond && layout_.rows->separator() != Rows::kCells) break;  // A comment at the end of the line.
        if ((beyond || layout_.columns[at].title.empty()) && !row.cells[at].text.empty())
            untitled_[at] = true;
    }
}

bool UnusedColumns::observe(Watch& watch, const Row& row) {
    static const Phrases finished(vocabulary::kFinished);
    const Cell cell = row.at(watch.column);
    const bool repeats = watch.first == cell.text;
    if (repeats) return false;
    const bool differs = watch.first.has_value();
    const auto time_unit = [](std::string_view text) {
        return Units::of_time().named_by(words_of(text).plain);
    };
    bool matters = false;
    switch (watch.role) {
        case Role::work_centre:
        case Role::priority:
        case Role::start:
            matters = differs;
            break;
        case Role::quantity:
            matters = !cell.text.empty() && !equals(cell, 1);
            break;
        case Role::status:
            matters = is_one_of(finished, cell.text);
            break;
        case Role::time_unit:
            matters =
                differs && !time_unit(cell.text).empty() && time_unit(cell.text) != time_unit(*watch.first);
            break;
        case Role::processing_time:
        case Role::due_date:
            matters = holds_value(cell) && cell.text != layout_.cell(row, watch.role).text;
            break;
        case Role::weight:
        case Role::release_date:
            matters = holds_value(cell) && !says_nothing(cell);
            break;
        default:
            matters = !says_nothing(cell);
    }
    if (!watch.first || watch.role == Role::status) watch.first = cell.text;
    if (!matters) return false;
    const std::string place =
        fmt::format("{} ({})", layout_.rows->place(row.line, watch.column), role_name(watch.role));
    if (watch.binding) {
        refuse(place,
               fmt::format("{} cannot be honoured: {}. To solve without {}, remove it or give {}",
                           quote(cell.text), reason(watch), layout_.name_of(watch.column), layout_.flag()));
    }
    warnings_.push_back(fmt::format("{}: {} was ignored, and has values such as {}: {}", place,
                                    layout_.name_of(watch.column),
                                    quote(cell.text.empty() ? *watch.first : shown(cell)), reason(watch)));
    return true;
}

std::string UnusedColumns::reason(const Watch& watch) const {
    const auto flag = [&](Role role) { return layout_.flag_with(role, watch.column); };
    switch (watch.role) {
        case Role::setup_time:
            return "dfga has no setup times, so add them to the processing times";
        case Role::predecessors:
            return "dfga takes jobs to be independent, with no predecessors";
        case Role::machine:
        case Role::work_centre:
            return "dfga may put any job on any machine";
        case Role::quantity:
            return "the processing time is taken to be for the whole job; if it is for one piece, give " +
                   flag(Role::quantity);
        case Role::priority:
            return "if it is the cost of being tardy, with more for what matters more, give " +
                   flag(Role::weight);
        case Role::mass:
            return "a physical weight is not the cost of being tardy; to make it that, give " +
                   flag(Role::weight);
        case Role::status:
            return "every row is scheduled, finished or not";
        case Role::start:
            return "if jobs cannot start before it, give " + flag(Role::release_date);
        case Role::time_unit:
            return "all times are taken to be in one unit";
        default:
            return fmt::format("if it is the {}, give {}", role_name(watch.role), flag(watch.role));
    }
}

void UnusedColumns::report(JobList& list) const {
    std::vector<std::string> ignored;
    for (std::size_t at = 0; at < std::max(layout_.columns.size(), untitled_.size()); ++at) {
        const bool titled = at < layout_.columns.size() && !layout_.columns[at].title.empty();
        if (!layout_.role_of(at) && (titled || (at < untitled_.size() && untitled_[at])))
            ignored.push_back(layout_.name_of(at));
    }
    if (!ignored.empty()) list.columns += fmt::format("; ignored {}", fmt::join(ignored, ", "));
    list.warnings.insert(list.warnings.end(), warnings_.begin(), warnings_.end());
}

}  // namespace dfga

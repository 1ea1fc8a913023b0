#include "io/roles/header.hpp"

#include <algorithm>

#include "io/notation/numeral.hpp"
#include "io/roles/assignment.hpp"
#include "io/table/transposed.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using RowSpan = std::span<const Row>;

std::size_t count_values(const Row& row) {
    return static_cast<std::size_t>(std::count_if(row.cells.begin(), row.cells.end(), holds_value));
}

Certainty looser_time(const TableLayout& layout) {
    return std::max(layout.certainty(Role::processing_time), layout.certainty(Role::due_date));
}

std::size_t count_roles(const TableLayout& layout) {
    return static_cast<std::size_t>(
        std::count_if(layout.columns.begin(), layout.columns.end(),
                      [](const Column& column) { return column.role().has_value(); }));
}

/// `rows` begin with the header.
TableLayout layout_under(Rows& table, RowSpan rows, const Directions& directions) {
    RowSpan below = rows.subspan(1);
    const auto first_job = std::find_if(below.begin(), below.end(), [](const Row& row) {
        return !starts_as_comment(row) && count_values(row) > 0;
    });
    TableLayout layout;
    layout.rows = &table;
    layout.directions = &directions;
    layout.header_line = rows.front().line;
    layout.first_line = layout.header_line + 1;
    layout.columns =
        columns_of(rows.front(), table.separator(), first_job == below.end() ? 0 : first_job->width());
    assign_roles(layout, below);
    while (!below.empty() && is_rule(below.front())) below = below.subspan(1);
    if (layout.has_both_times() && !below.empty() && take_units_row(layout, below.front())) {
        layout.first_line = below.front().line + 1;
        assign_roles(layout, below.subspan(1));
    }
    return layout;
}

/// A row that could be a header, and what stands between it and the next such row.
struct Section {
    TableLayout layout;
    bool commented;
    std::size_t jobs = 0;
    std::size_t other_rows = 0;

    [[nodiscard]] bool same_titles(const Section& other) const {
        return std::equal(layout.columns.begin(), layout.columns.end(), other.layout.columns.begin(),
                          other.layout.columns.end(),
                          [](const Column& a, const Column& b) { return a.title == b.title; });
    }
    [[nodiscard]] int doubt() const {
        if (jobs == 0 && other_rows > 0 && layout.rows->separator() == ' ') return kOnlyWords;
        return (commented || !layout.unmatched.empty() ? 1 : 0) + (jobs == 0 ? kNoJobFollows : 0);
    }
    /// One row under loose names may be a summary, with the table still to come.
    [[nodiscard]] bool settled() const { return jobs > (looser_time(layout) == Certainty::standard ? 0 : 1); }
};

/// Prose has telling words too, so a comment, or a row that spaces part, must name its columns outright.
bool convinces(const TableLayout& layout, bool commented) {
    if (!layout.has_both_times()) return false;
    // A column that is named by its number has a cell in the jobs' own rows too.
    for (const Role role : {Role::processing_time, Role::due_date}) {
        if (layout.is_given(role) && holds_value({layout.columns[layout.column(role).value_or(0)].title}))
            return false;
    }
    if (!commented && layout.rows->separator() != ' ') return true;
    const auto outright = [&](Role role) {
        const std::string& title = layout.columns[layout.column(role).value_or(0)].title;
        return layout.certainty(role) <= Certainty::name || trim(title).find(' ') == std::string::npos;
    };
    return outright(Role::processing_time) && outright(Role::due_date);
}

/// Between spaces, "due date 4 4 7" has a label of two words.
void join_labels(std::vector<Row>& rows, std::deque<std::string>& labels) {
    std::size_t jobs = 0;
    for (const Row& row : rows) jobs = std::max(jobs, count_values(row));
    for (Row& row : rows) {
        while (row.cells.size() > jobs + 1 && !holds_value(row.cells[1])) {
            row.cells[0].text =
                labels.emplace_back(std::string(row.cells[0].text) + ' ' + std::string(row.cells[1].text));
            row.cells.erase(row.cells.begin() + 1);
        }
    }
}

/// In "due date: 4, 4, 7" no separator parts the label from the first value.
void split_labels(std::vector<Row>& rows) {
    const auto last_word = [](const Row& row) {
        const std::string_view label = row.at(0).text;
        const std::size_t space = label.find_last_of(" \t");
        const std::size_t gap = space != std::string_view::npos ? space : label.find_first_of(":=");
        return gap == std::string_view::npos ? std::string_view() : label.substr(gap + 1);
    };
    std::size_t widest = 0;
    bool all_end_in_values = true;
    for (const Row& row : rows) {
        widest = std::max(widest, row.width());
        if (holds_value(row.at(1))) all_end_in_values = all_end_in_values && holds_value({last_word(row)});
    }
    for (Row& row : rows) {
        const std::string_view value = last_word(row);
        const bool short_row = row.width() < widest + (all_end_in_values ? 1 : 0);
        if (!short_row || value.empty() || holds_value({value}) != holds_value(row.at(1))) continue;
        row.cells.front().text.remove_suffix(value.size() + 1);
        row.cells.insert(row.cells.begin() + 1, Cell{value});
    }
}

}  // namespace

std::optional<Candidate> find_header(const TableTop& top, const Directions& directions) {
    const RowSpan rows = top.rows;
    std::vector<Section> sections;
    std::optional<TableLayout> nearest;
    for (std::size_t at = 0; at < rows.size() && (sections.empty() || !sections.back().settled()); ++at) {
        const Row& row = rows[at];
        const bool commented = top.table.has_comments() && starts_as_comment(row);
        Section* const open = sections.empty() ? nullptr : &sections.back();
        if (open != nullptr && row.line < open->layout.first_line) continue;
        if (open != nullptr && open->layout.times_in(row) > (commented ? 1 : 0)) {
            ++open->jobs;
            continue;
        }
        const std::size_t values = count_values(row);
        if (at < TableTop::kPreambleRows && row.width() >= values + 2) {
            Section section = {layout_under(top.table, rows.subspan(at), directions), commented};
            if (convinces(section.layout, commented)) {
                // Under a header that comes again, every row was meant as a job.
                if (open != nullptr && open->other_rows > 0 && !open->commented &&
                    open->same_titles(section)) {
                    open->jobs += open->other_rows;
                    break;
                }
                sections.push_back(std::move(section));
                continue;
            }
            const bool above_values = at + 1 < rows.size() && count_values(rows[at + 1]) > 0 && values == 0 &&
                                      rows[at + 1].width() <= row.cells.size() &&
                                      !section.layout.has_both_times();
            if (above_values && (nearest ? count_roles(section.layout) > count_roles(*nearest)
                                         : !commented || count_roles(section.layout) > 0))
                nearest = std::move(section.layout);
        }
        if (open != nullptr && !commented && !is_rule(row)) ++open->other_rows;
    }
    if (sections.empty())
        return nearest ? std::optional<Candidate>({std::move(*nearest), kRoleMissing}) : std::nullopt;
    const auto best =
        std::min_element(sections.begin(), sections.end(), [](const Section& a, const Section& b) {
            return std::tuple(a.jobs == 0, !a.settled(), a.commented) <
                   std::tuple(b.jobs == 0, !b.settled(), b.commented);
        });
    return Candidate{std::move(best->layout), best->doubt()};
}

std::optional<Candidate> find_row_labels(const TableTop& top, const Directions& directions) {
    constexpr std::size_t kMostLabels = 64;
    if (!top.whole || !top.table.has_comments()) return std::nullopt;
    std::vector<Row> rows;
    std::copy_if(top.rows.begin(), top.rows.end(), std::back_inserter(rows), [](const Row& row) {
        const auto filled = std::count_if(row.cells.begin(), row.cells.end(),
                                          [](const Cell& cell) { return !cell.text.empty(); });
        return filled > 1 && !starts_as_comment(row) && !is_rule(row);
    });
    if (rows.size() < 2 || rows.size() > kMostLabels) return std::nullopt;
    std::deque<std::string> labels;
    if (top.table.separator() == ' ') {
        join_labels(rows, labels);
    } else if (top.table.separator() != Rows::kCells) {
        split_labels(rows);
    }
    const auto turned = std::make_shared<TransposedRows>(top.table, rows);
    auto found = find_header(TableTop(*turned), directions);
    if (!found) return std::nullopt;
    // A job may be called D, but most jobs are not called after roles.
    const auto& columns = found->layout.columns;
    const auto titled =
        std::count_if(columns.begin(), columns.end(), [](const Column& each) { return !each.title.empty(); });
    const auto times = std::count_if(columns.begin(), columns.end(), [](const Column& each) {
        return each.role() && each.role() != Role::job;
    });
    const bool lacks_role = found->doubt == kRoleMissing && 2 * times >= titled && times > 0;
    if (found->doubt >= kNoJobFollows && !lacks_role) return std::nullopt;
    found->layout.turned = turned;
    return found;
}

std::optional<std::size_t> job_count_in(const Row& row) {
    std::vector<std::string_view> words;
    for (const Cell& cell : row.cells) {
        for (const std::string_view word : split(cell.text, ' ')) {
            if (!word.empty()) words.push_back(word);
        }
    }
    const auto whole = [](std::string_view word) {
        return word.size() < 10 && std::all_of(word.begin(), word.end(), is_digit);
    };
    if (words.empty() || words.size() > 2 || !std::all_of(words.begin(), words.end(), whole))
        return std::nullopt;
    return std::stoul(std::string(words.front()));
}

}  // namespace dfga

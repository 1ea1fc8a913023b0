#include "io/roles/advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "io/values/numeral.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kRowsShown = 3;
constexpr std::size_t kColumnsShown = 24;
constexpr std::size_t kOrdersShown = 6;
/// Among more columns of numbers than this, the order is anyone's guess.
constexpr std::size_t kMostOpenColumns = 6;

using Jobs = std::vector<const Row*>;

/// The rows that have values and the most usual width.
Jobs job_rows(const TableTop& top, std::size_t first_line) {
    std::map<std::size_t, Jobs> by_width;
    for (const Row& row : top.rows) {
        if (row.line >= first_line && !starts_as_comment(row) &&
            std::any_of(row.cells.begin(), row.cells.end(), holds_value))
            by_width[first_line > 0 ? 0 : row.width()].push_back(&row);
    }
    Jobs most;
    for (const auto& [width, rows] : by_width) {
        if (rows.size() >= most.size()) most = rows;
    }
    return most;
}

double number_in(const Cell& cell) {
    return is_number(cell) ? read_number(cell).value.to_double() : 0;
}

struct Profile {
    bool values = true;
    bool distinct = true;
    /// 1, 2, 3 and so on, from any start.
    bool counts_up = true;
    double mean = 0;
};

Profile profile_of(const Jobs& jobs, std::size_t column) {
    Profile profile;
    std::set<std::string_view> seen;
    std::size_t values = 0;
    double previous = 0;
    for (const Row* row : jobs) {
        const Cell cell = row->at(column);
        const double number = number_in(cell);
        values += holds_value(cell) ? 1 : 0;
        profile.counts_up = profile.counts_up && is_number(cell) &&
                            (seen.empty() ? number <= 1 || jobs.size() > 3 : number == previous + 1);
        profile.distinct = seen.insert(cell.text).second && !cell.text.empty() && profile.distinct;
        profile.mean += number / static_cast<double>(jobs.size());
        previous = number;
    }
    profile.values = 2 * values > jobs.size();
    return profile;
}

/// Every way to give the missing times, and with no header a weight or a release date, to the free columns of
/// numbers. Those in which due dates are the largest numbers come first.
std::vector<TableLayout> plausible_layouts(TableLayout known, const Jobs& jobs) {
    std::vector<Profile> profiles;
    std::vector<std::size_t> open;
    auto& id = known.used.at(static_cast<std::size_t>(Role::job));
    for (std::size_t column = 0; column < std::min<std::size_t>(known.columns.size(), 256); ++column) {
        const Profile& profile = profiles.emplace_back(profile_of(jobs, column));
        if (known.role_of(column)) continue;
        const bool spare = known.columns.size() > 2;
        if (!id && (profile.values ? profile.counts_up && spare : profile.distinct)) {
            id = column;
        } else if (profile.values && open.size() < kMostOpenColumns) {
            open.push_back(column);
        }
    }
    std::vector<TableLayout> layouts = {known};
    const auto with_role = [&](const std::vector<TableLayout>& shorter, Role role) {
        std::vector<TableLayout> longer;
        for (const TableLayout& layout : shorter) {
            for (const std::size_t column : open) {
                if (!layout.role_of(column))
                    longer.emplace_back(layout).used.at(static_cast<std::size_t>(role)) = column;
            }
        }
        return longer;
    };
    for (const Role role : {Role::processing_time, Role::due_date}) {
        if (!known.column(role)) layouts = with_role(layouts, role);
    }
    if (known.header_line == 0 && open.size() > 2) {
        const std::vector<TableLayout> released =
            with_role(open.size() > 3 ? with_role(layouts, Role::weight) : layouts, Role::release_date);
        layouts = with_role(layouts, Role::weight);
        const auto fits_its_windows = [&](const TableLayout& layout) {
            return std::all_of(jobs.begin(), jobs.end(), [&](const Row* row) {
                const auto number = [&](Role role) { return number_in(layout.cell(*row, role)); };
                return number(Role::release_date) + number(Role::processing_time) <= number(Role::due_date);
            });
        };
        std::copy_if(released.begin(), released.end(),
                     std::inserter(layouts, open.size() > 3 ? layouts.begin() : layouts.end()),
                     fits_its_windows);
    }
    const auto oddness = [&](const TableLayout& layout) {
        const auto mean = [&](Role role) {
            const auto column = layout.column(role);
            return column && *column < profiles.size() ? profiles[*column].mean : 0;
        };
        return static_cast<int>(mean(Role::due_date) < mean(Role::processing_time)) * 2 +
               static_cast<int>(mean(Role::due_date) < mean(Role::weight));
    };
    std::stable_sort(layouts.begin(), layouts.end(),
                     [&](const TableLayout& a, const TableLayout& b) { return oddness(a) < oddness(b); });
    while (layouts.size() > kOrdersShown ||
           (layouts.size() > 2 && oddness(layouts.back()) > 1 && oddness(layouts.front()) <= 1))
        layouts.pop_back();
    return layouts;
}

std::string shown(const TableLayout& layout, const Jobs& jobs) {
    std::string text = "\n  " + layout.flag();
    for (std::size_t at = 0; at < std::min(jobs.size(), kRowsShown); ++at) {
        const auto value = [&](Role role) {
            return printable(layout.cell(*jobs[at], role).text.substr(0, 40));
        };
        text += fmt::format(
            "\n      job {} takes {} and is due at {}{}{}",
            layout.column(Role::job) ? quote(layout.cell(*jobs[at], Role::job).text) : std::to_string(at + 1),
            value(Role::processing_time), value(Role::due_date),
            layout.column(Role::weight) ? ", with weight " + value(Role::weight) : "",
            layout.column(Role::release_date) ? ", released at " + value(Role::release_date) : "");
    }
    return text;
}

}  // namespace

std::string advice_on_header(const TableLayout& layout, const TableTop& top) {
    std::vector<std::string> found;
    for (std::size_t column = 0; column < layout.columns.size() && found.size() < kColumnsShown; ++column) {
        const auto role = layout.columns[column].heading.role;
        if (!layout.columns[column].title.empty())
            found.push_back(layout.name_of(column) + (role ? fmt::format(" ({})", role_name(*role)) : ""));
    }
    std::vector<std::string_view> missing;
    for (const Role role : {Role::processing_time, Role::due_date}) {
        if (!layout.column(role)) missing.emplace_back(role_name(role));
    }
    std::string text = fmt::format("{}: no column is known as the {}. The header has {}.",
                                   layout.rows->place(layout.header_line), fmt::join(missing, " or the "),
                                   fmt::join(found, ", "));
    const Jobs jobs = job_rows(top, layout.first_line);
    const std::vector<TableLayout> layouts = plausible_layouts(layout, jobs);
    if (layouts.empty())
        return text + " Too few other columns hold numbers for --columns to name; add what is missing.";
    text += " Add what is missing, or give the flag under which the rows read right:";
    for (const TableLayout& option : layouts) text += shown(option, jobs);
    return text;
}

std::string advice_on_long_rows(const TableTop& top) {
    constexpr std::size_t kMostQuantities = 5;
    const Jobs rows = job_rows(top, 0);
    if (rows.size() < 2) return {};
    const std::size_t width = rows.front()->width();
    const auto numbers = [](const Row* row) {
        return static_cast<std::size_t>(std::count_if(row->cells.begin(), row->cells.end(), is_number));
    };
    const Row& first = top.rows.front();
    const bool counted_above =
        first.width() <= 2 && whole_number<std::size_t>(first.at(0).text) == width && width != rows.size();
    const bool long_rows =
        width >= 2 * kMostQuantities || (width >= kMostQuantities && rows.size() < width - 1);
    if (!std::all_of(rows.begin(), rows.end(), [&](const Row* row) { return numbers(row) == width; }) ||
        !(long_rows || (counted_above && width > 2 && rows.size() <= kMostQuantities)))
        return {};
    return fmt::format(
        "{}: there is no header, and rows of {} numbers suggest that the jobs run across the columns. dfga "
        "reads "
        "that only with labels: put all of each quantity on one row, and start the row with processing_time, "
        "due_date or weight",
        top.table.place(rows.front()->line), width);
}

std::string advice_on_bare_rows(const TableTop& top) {
    if (std::string advice = advice_on_long_rows(top); !advice.empty()) return advice;
    const Jobs jobs = job_rows(top, 0);
    if (jobs.empty()) return {};
    TableLayout bare;
    bare.rows = &top.table;
    bare.columns.resize(jobs.front()->width());
    const std::vector<TableLayout> layouts = plausible_layouts(bare, jobs);
    if (layouts.empty()) return {};
    std::string text = fmt::format(
        "{}: no header says which column is the processing time and which the due date. Give the "
        "flag under which the first rows read right:",
        top.table.place(jobs.front()->line));
    for (const TableLayout& option : layouts) text += shown(option, jobs);
    return text;
}

}  // namespace dfga

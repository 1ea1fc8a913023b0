#include "io/roles/advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "io/notation/numeral.hpp"
#include "io/notation/written_date.hpp"
#include "io/roles/profile.hpp"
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

/// Degrees of oddness in a choice of columns.
constexpr int kUnlikely = 3;
constexpr int kAbsurd = 4;
/// How many times the work that a due date may be, and still be offered as one.
constexpr double kFarthestDueDate = 20;

/// Whether a header's column could have the role at all. Without a header there is no more to go by.
bool could_be(Role role, const Column& column, const ColumnProfile& profile) {
    const auto said = column.heading.role;
    if (said && said != role && !(said == Role::start && role == Role::due_date)) return false;
    return !profile.like_serial_numbers() && (role == Role::due_date || !profile.mostly_dates());
}

/// Every way to give the missing times, and with no header a weight or a release date, to the free columns of
/// values. Those in which due dates are dates, or the largest numbers, come first.
std::vector<TableLayout> plausible_layouts(TableLayout known, const Jobs& jobs) {
    const bool headed = known.header_line > 0;
    std::vector<ColumnProfile> profiles(known.columns.size());
    std::vector<std::size_t> open;
    auto& id = known.used.at(static_cast<std::size_t>(Role::job));
    for (std::size_t column = 0; column < std::min<std::size_t>(known.columns.size(), 256); ++column) {
        ColumnProfile& profile = profiles[column];
        for (const Row* row : jobs) profile.add(row->at(column));
        if (known.role_of(column) || known.columns[column].skipped) continue;
        const bool numbered =
            profile.like_serial_numbers() && (headed || profile.counts_up()) && known.columns.size() > 2;
        if (!id && (profile.mostly_times() ? numbered : profile.distinct())) {
            id = column;
        } else if (profile.mostly_times() && open.size() < (headed ? kColumnsShown : kMostOpenColumns)) {
            open.push_back(column);
        }
    }
    std::vector<TableLayout> layouts = {known};
    const auto with_role = [&](const std::vector<TableLayout>& shorter, Role role) {
        std::vector<TableLayout> longer;
        for (const TableLayout& layout : shorter) {
            for (const std::size_t column : open) {
                if (!layout.role_of(column) &&
                    (!headed || could_be(role, known.columns[column], profiles[column])))
                    longer.emplace_back(layout).used.at(static_cast<std::size_t>(role)) = column;
            }
        }
        return longer;
    };
    for (const Role role : {Role::processing_time, Role::due_date}) {
        if (!known.column(role)) layouts = with_role(layouts, role);
    }
    if (!headed && open.size() > 2) {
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
    const auto profile = [&](const TableLayout& layout, Role role) -> const ColumnProfile& {
        return profiles[layout.column(role).value_or(0)];
    };
    const auto oddness = [&](const TableLayout& layout) {
        const ColumnProfile& time = profile(layout, Role::processing_time);
        const ColumnProfile& due = profile(layout, Role::due_date);
        if (due.mostly_dates()) return 0;
        const bool numbers = time.all_numbers() && due.all_numbers();
        const double work = time.mean() * static_cast<double>(jobs.size());
        if (time.mostly_dates() || (headed && numbers && due.least() > kFarthestDueDate * work))
            return kAbsurd;
        if (numbers && due.mean() < time.mean()) return kUnlikely;
        return layout.column(Role::weight) && due.mean() < profile(layout, Role::weight).mean() ? 2 : 1;
    };
    // Of two columns of dates, the later is the due date.
    const auto rank = [&](const TableLayout& layout) {
        return std::pair(oddness(layout), headed ? -profile(layout, Role::due_date).mean() : 0);
    };
    std::erase_if(layouts, [&](const TableLayout& layout) { return oddness(layout) == kAbsurd; });
    std::stable_sort(layouts.begin(), layouts.end(),
                     [&](const TableLayout& a, const TableLayout& b) { return rank(a) < rank(b); });
    while (layouts.size() > kOrdersShown || (layouts.size() > 2 && oddness(layouts.back()) == kUnlikely &&
                                             oddness(layouts.front()) < kUnlikely))
        layouts.pop_back();
    return layouts;
}

/// If the column that is offered for the processing time is a rate, its unit of time.
std::string_view offered_rate(const TableLayout& layout, const TableLayout& known) {
    if (known.header_line == 0 || known.column(Role::processing_time) ||
        known.form(Role::processing_time).settled)
        return {};
    return rate_unit(layout.columns[layout.column(Role::processing_time).value_or(0)].title);
}

/// What must be given to get from the known roles to these.
std::string flags_for(const TableLayout& layout, const TableLayout& known) {
    if (known.header_line == 0) return layout.order().text();
    std::vector<std::string> flags;
    for (const Role role : {Role::job, Role::processing_time, Role::due_date}) {
        if (const auto column = layout.column(role); column && !known.column(role))
            flags.push_back(layout.hint(role, *column).text());
    }
    if (const std::string_view unit = offered_rate(layout, known); !unit.empty()) {
        flags.push_back(read_as(Role::processing_time, fmt::format("pieces/{}", unit)).text());
        if (!known.has_quantities()) flags.emplace_back("--column quantity=HEADER");
    }
    return fmt::format("{}", fmt::join(flags, " "));
}

std::string titles_in(const TableLayout& layout) {
    std::vector<std::string> found;
    for (std::size_t column = 0; column < layout.columns.size() && found.size() < kColumnsShown; ++column) {
        const auto role = layout.columns[column].role();
        if (!layout.columns[column].title.empty())
            found.push_back(layout.name_of(column) + (role ? fmt::format(" ({})", role_name(*role)) : ""));
    }
    return found.empty() ? "There is no header." : fmt::format("The header has {}.", fmt::join(found, ", "));
}

std::string shown(const TableLayout& layout, const TableLayout& known, const Jobs& jobs) {
    std::string text = "\n  " + flags_for(layout, known);
    for (std::size_t at = 0; at < std::min(jobs.size(), kRowsShown); ++at) {
        const auto value = [&](Role role) {
            const std::string quoted = quote(dfga::shown(layout.cell(*jobs[at], role)));
            return quoted.substr(1, quoted.size() - 2);
        };
        text += fmt::format(
            "\n      job {} takes {} and is due at {}{}{}",
            layout.column(Role::job) ? quote(layout.cell(*jobs[at], Role::job).text) : std::to_string(at + 1),
            (offered_rate(layout, known).empty() ? "" : "its quantity divided by ") +
                value(Role::processing_time),
            value(Role::due_date), layout.column(Role::weight) ? ", with weight " + value(Role::weight) : "",
            layout.column(Role::release_date) ? ", released at " + value(Role::release_date) : "");
    }
    return text;
}

}  // namespace

std::string advice_on_header(const TableLayout& layout, const TableTop& top) {
    std::vector<std::string_view> missing;
    std::string flags;
    for (const Role role : {Role::processing_time, Role::due_date}) {
        if (layout.column(role)) continue;
        missing.emplace_back(role_name(role));
        flags += fmt::format(" --column {}=HEADER", role_flag(role));
    }
    std::string text =
        fmt::format("{}: no column is known as the {}. {}", layout.rows->place(layout.header_line),
                    fmt::join(missing, " or the "), titles_in(layout));
    const Jobs jobs = job_rows(top, layout.first_line);
    const std::vector<TableLayout> layouts = plausible_layouts(layout, jobs);
    if (layouts.empty())
        return text + " No other column's values fit, so add what is missing; or if one is meant, give" +
               flags;
    text += " Add what is missing, or give the flag under which the rows read right:";
    for (const TableLayout& option : layouts) text += shown(option, layout, jobs);
    if (!layout.column(Role::processing_time) && layout.has_quantities())
        text += fmt::format(
            "\n  For a time that is for one piece, add {}, and for a rate {}, with their own units.",
            read_as(Role::processing_time, "minutes/1").text(),
            read_as(Role::processing_time, "pieces/hours").text());
    return text;
}

std::string advice_on_unmatched(const TableLayout& layout) {
    return fmt::format(
        "{}: --column names {}, which is the title of no column, or of several. {} A column may also be "
        "named by its number, as in '#3'",
        layout.rows->place(std::max<std::size_t>(layout.header_line, 1)),
        quote(layout.unmatched.front().header), titles_in(layout));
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
    for (const TableLayout& option : layouts) text += shown(option, bare, jobs);
    return text;
}

}  // namespace dfga

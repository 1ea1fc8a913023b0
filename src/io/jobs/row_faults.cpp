#include "io/jobs/row_faults.hpp"

#include <fmt/format.h>

#include "io/roles/assignment.hpp"

namespace dfga {
namespace {

void refuse_second_table(Row& row, const TableLayout& layout) {
    constexpr int kTitleRows = 4;
    Rows& rows = *layout.rows;
    const std::size_t first = rows.number_of(row.line);
    for (int seen = 0; seen < kTitleRows && layout.times_in(row) == 0; ++seen) {
        if (is_header(row, rows.separator())) {
            refuse(rows.place(row.line),
                   fmt::format("a second header starts a second table, and dfga reads one. For the first "
                               "alone give --skip-rows {0}-, and "
                               "if the rows below belong to the same list, --skip-rows {0}-{1}",
                               first, rows.number_of(row.line)));
        }
        if (!rows.next(row)) return;
    }
}

}  // namespace

void check_width(const Row& row, const TableLayout& layout, bool first) {
    const char separator = layout.rows->separator();
    const std::size_t width = row.width();
    const std::size_t named = layout.columns.size();
    if (separator == Rows::kCells || width == named || row.at(named).text.starts_with('#')) return;
    // Between spaces, a missing cell would move the later ones left.
    if (width < named && (separator != ' ' || width < 2)) return;
    const char* const advice =
        separator == ','   ? "put quotation marks round a value that holds a comma"
        : separator == ' ' ? "between spaces no cell may be empty, and one with a space needs quotation marks"
                           : "check the separators";
    const std::string preamble =
        first ? fmt::format(
                    "if it is no job, as a line of machines' speeds is not, give --skip-rows {}. Otherwise ",
                    layout.rows->number_of(row.line))
              : "";
    refuse(layout.rows->place(row.line),
           fmt::format("the row has {} but {} are named; {}{}, or name each with --columns",
                       counted(static_cast<long long>(width), "cell"), named, preamble, advice));
}

std::string with_skip_hint(const std::string& fault, const Row& row, const TableLayout& layout) {
    const bool unnamed = layout.column(Role::job) && layout.cell(row, Role::job).text.empty();
    if ((!unnamed && layout.times_in(row) > 0) || fault.find("--skip-rows") != std::string::npos)
        return fault;
    return fmt::format("{}; if the row is a total or a note, give --skip-rows {}", fault,
                       layout.rows->number_of(row.line));
}

void refuse_row(Row& row, const TableLayout& layout, const std::string& fault, std::size_t last_job) {
    const bool may_begin_table = last_job > 0 && layout.times_in(row) == 0;
    const std::string message =
        may_begin_table && row.line > last_job + 1
            ? fmt::format("{}; if notes or another table begin here, give --skip-rows {}-", fault,
                          layout.rows->number_of(row.line))
            : with_skip_hint(fault, row, layout);
    if (may_begin_table) refuse_second_table(row, layout);
    throw InputError(message);
}

}  // namespace dfga

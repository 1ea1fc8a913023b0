#include "io/jobs/row_kind.hpp"

#include "io/notation/numeral.hpp"

namespace dfga {

RowKind kind_of(const Row& row, const TableLayout& layout) {
    if (!layout.rows->has_comments()) return RowKind::job;
    if (!starts_as_comment(row)) return is_rule(row) ? RowKind::comment : RowKind::job;
    const char separator = layout.rows->separator();
    const bool id_first = layout.column(Role::job) == 0;
    if (separator != ' ' && is_error_value(row.at(0)) && row.width() > 1 && layout.times_in(row) == 2)
        return RowKind::job;
    if (is_marked_comment(row)) {
        Row unmarked = row;
        std::string_view& first = unmarked.cells.front().text;
        first.remove_prefix(std::min(first.find_first_not_of("#%/` "), first.size()));
        if (separator == ' ') unmarked.cells.erase(unmarked.cells.begin());
        const bool fits = separator == Rows::kCells || unmarked.width() <= layout.columns.size();
        if (layout.times_in(unmarked) < 2 || !fits) return RowKind::comment;
        // In a customer's or an order's column, "# 78" may well be a value.
        const bool deliberate =
            separator != Rows::kCells && (separator == ' ' || layout.role_of(0).has_value());
        return deliberate ? RowKind::commented_job : RowKind::doubtful_comment;
    }
    const int times = layout.times_in(row);
    if (times == 0 || (!id_first && separator == ' ' && row.width() != layout.columns.size()))
        return RowKind::comment;
    if (id_first || times == 2)
        return separator == Rows::kCells && !id_first ? RowKind::job : RowKind::marked_job;
    return RowKind::doubtful_comment;
}

}  // namespace dfga

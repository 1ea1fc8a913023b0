#include "io/jobs/other_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/displayed.hpp"
#include "io/values/date_orders.hpp"

namespace dfga {
namespace {

/// Only if every value is a date, and all can be read in one way. So a part such as 1-2-27 stays text.
void convert_dates(OtherColumns& others, std::size_t column, DateOrders orders) {
    std::vector<std::pair<OtherColumns::Value*, WrittenDate>> dates;
    std::vector<OtherColumns::Value> serials;
    try {
        for (auto& row : others.rows) {
            if (column >= row.size() || row[column].text.empty() || is_serial({"", row[column].kind}))
                continue;
            const auto date =
                row[column].kind == CellKind::number ? std::nullopt : read_date({row[column].text});
            if (!date || date->short_year) return;
            orders.observe(dates.emplace_back(&row[column], *date).second, row[column].text);
        }
        for (const auto& [value, date] : dates) {
            const Day day = orders.settle(date);
            if (day < Day(std::chrono::year(1900) / 3 / 1)) return;
            const double serial =
                static_cast<double>((day - kSpreadsheetEpoch).count()) + date.seconds.value_or(0) / 86'400.0;
            serials.push_back({fmt::to_string(serial), date.seconds ? CellKind::date_time : CellKind::date});
        }
    } catch (const InputError&) {
        return;
    }
    for (std::size_t at = 0; at < dates.size(); ++at) *dates[at].first = std::move(serials[at]);
}

}  // namespace

OtherColumns read_other_columns(const TableLayout& layout, std::span<const std::size_t> lines,
                                std::optional<DateOrder> date_order, Day today) {
    OtherColumns others;
    const auto is_id = [&](std::size_t column) { return layout.column(Role::job) == column; };
    std::size_t width = layout.columns.size();
    layout.rows->rewind();
    for (Row row; others.rows.size() < lines.size() && layout.rows->next(row);) {
        if (row.line != lines[others.rows.size()]) continue;
        // In a text file, what follows the named columns is a comment.
        if (layout.rows->separator() == Rows::kCells) width = std::max(width, row.width());
        auto& values = others.rows.emplace_back();
        for (std::size_t column = 0; column < std::min(width, row.width()); ++column) {
            const Cell cell = row.at(column);
            if (is_id(column)) continue;
            // A part's number keeps its leading zeros.
            std::string text = cell.kind == CellKind::number ? displayed(cell) : std::string(cell.text);
            const bool code =
                text.starts_with('0') && text != cell.text && text.find('.') == std::string::npos;
            values.push_back(code ? OtherColumns::Value{std::move(text), CellKind::quoted}
                                  : OtherColumns::Value{std::string(cell.text), cell.kind});
        }
    }
    others.rows.resize(lines.size());
    for (std::size_t column = 0; column < width; ++column) {
        const bool titled = column < layout.columns.size() && !layout.columns[column].title.empty();
        if (is_id(column)) continue;
        convert_dates(others, others.titles.size(), {date_order, today});
        others.titles.push_back(titled ? layout.columns[column].title : layout.rows->column_name(column));
        const auto role = layout.role_of(column);
        others.used.push_back(role.has_value());
        others.repeated.push_back(role == Role::due_date || role == Role::eligible_machines ||
                                  role == Role::family);
    }
    return others;
}

}  // namespace dfga

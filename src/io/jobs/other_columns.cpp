#include "io/jobs/other_columns.hpp"

#include <algorithm>

#include "io/notation/displayed.hpp"

namespace dfga {

OtherColumns read_other_columns(const TableLayout& layout, std::span<const std::size_t> lines) {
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
        if (!is_id(column))
            others.titles.push_back(titled ? layout.columns[column].title : layout.rows->column_name(column));
    }
    return others;
}

}  // namespace dfga

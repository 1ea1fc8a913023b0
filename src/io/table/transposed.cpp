#include "io/table/transposed.hpp"

#include <algorithm>

namespace dfga {

TransposedRows::TransposedRows(const Rows& source, const std::vector<Row>& rows)
    : source_(source), rows_(rows) {
    for (Row& row : rows_) {
        columns_ = std::max(columns_, row.width());
        for (Cell& cell : row.cells) cell.text = texts_.emplace_back(cell.text);
    }
}

bool TransposedRows::next(Row& row) {
    while (column_ < columns_) {
        row.cells.clear();
        for (const Row& across : rows_) row.cells.push_back(across.at(column_));
        row.line = ++column_;
        if (row.width() > 0) return true;
    }
    return false;
}

}  // namespace dfga

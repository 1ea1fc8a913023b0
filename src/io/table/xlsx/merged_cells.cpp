#include "io/table/xlsx/merged_cells.hpp"

#include <algorithm>

#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kWidestValue = 64;

std::size_t line_in(std::string_view reference) {
    const std::size_t digits = std::min(reference.find_first_of("0123456789"), reference.size());
    return whole_number<std::size_t>(reference.substr(digits)).value_or(0);
}

}  // namespace

std::size_t column_in(std::string_view reference) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, 4)) {
        if (letter < 'A' || letter > 'Z') break;
        column = column * 26 + static_cast<std::size_t>(letter - 'A' + 1);
    }
    return column - 1;
}

MergedCells::MergedCells(pugi::xml_node list) {
    for (const pugi::xml_node node : list) {
        const auto corners = split(node.attribute("ref").value(), ':');
        const Range range = {line_in(corners.front()), line_in(corners.back()), column_in(corners.front()),
                             column_in(corners.back())};
        if (range.first_column <= range.last_column && range.last_column < limits::kColumns)
            ranges_.push_back(range);
    }
    std::stable_sort(ranges_.begin(), ranges_.end(),
                     [](const Range& a, const Range& b) { return a.first_line < b.first_line; });
}

void MergedCells::rewind() {
    next_ = 0;
    open_.clear();
}

// Text across several columns, or a value that is alone in its row, is a title or a label and stays in one.
void MergedCells::open(const Range& range, const Row& row) {
    const Cell cell = row.at(range.first_column);
    if (cell.text.empty() && cell.kind != CellKind::uncomputed) return;
    const bool spreads = range.last_column > range.first_column && cell.kind >= CellKind::number &&
                         std::count_if(row.cells.begin(), row.cells.end(),
                                       [](const Cell& each) { return !each.text.empty(); }) > 1;
    const std::size_t last = std::min(range.last_column, range.first_column + (spreads ? kWidestValue : 0));
    for (std::size_t column = range.first_column; column <= last; ++column)
        open_[column] = {range.first_line, range.last_line, std::string(cell.text), cell};
}

void MergedCells::fill(Row& row) {
    std::erase_if(open_, [&](const auto& entry) { return entry.second.last_line < row.line; });
    for (; next_ < ranges_.size() && ranges_[next_].first_line <= row.line; ++next_) {
        if (ranges_[next_].first_line == row.line) open(ranges_[next_], row);
    }
    for (const auto& [column, value] : open_) {
        if (column >= row.cells.size()) row.cells.resize(column + 1);
        row.cells[column] = {value.text, value.cell.kind, row.line > value.first_line, value.cell.format};
    }
}

}  // namespace dfga

#include "io/table/table_top.hpp"

namespace dfga {
namespace {

constexpr std::size_t kRowsBelowHeader = 24;
/// Keeps the search for a header short however wide the rows are. An empty cell counts as a few bytes.
constexpr std::size_t kMostBytes = std::size_t{16} << 20U;
constexpr std::size_t kBytesPerCell = 64;

}  // namespace

TableTop::TableTop(Rows& source) : table(source) {
    std::size_t bytes = 0;
    try {
        for (Row row; !whole && rows.size() < kPreambleRows + kRowsBelowHeader && bytes < kMostBytes;) {
            whole = !table.next(row);
            if (whole) break;
            std::string& copy = texts_.emplace_back();
            for (const Cell& cell : row.cells) copy += cell.text;
            std::string_view rest = copy;
            for (Cell& cell : row.cells) {
                cell.text = rest.substr(0, cell.text.size());
                rest.remove_prefix(cell.text.size());
            }
            bytes += copy.size() + kBytesPerCell * row.cells.size();
            rows.push_back(row);
        }
    } catch (const InputError& failure) {
        error = failure.what();
    }
    if (!rows.empty() || error.empty()) table.rewind();
}

}  // namespace dfga

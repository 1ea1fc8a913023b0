#include "io/report/table.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace dfga {

void write_text(const Table& table, Sink& out) {
    std::vector<std::string> headings;
    std::vector<std::size_t> widths;
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        headings.push_back(table.heading(column));
        widths.push_back(headings.back().size());
        for (const auto& row : table.rows) widths.back() = std::max(widths.back(), row[column].size());
    }
    const auto write_row = [&](const std::vector<std::string>& cells) {
        std::string line;
        for (std::size_t column = 0; column < cells.size(); ++column) {
            line += fmt::format(fmt::runtime(table.numeric(column) ? "  {:>{}}" : "  {:<{}}"),
                                printable(cells[column]), widths[column]);
        }
        out.print("{}\n", line.erase(line.find_last_not_of(' ') + 1));
    };
    out.print("\n{}\n", table.title);
    if (!table.note.empty()) out.print("{}\n", table.note);
    write_row(headings);
    for (const auto& row : table.rows) write_row(row);
}

}  // namespace dfga

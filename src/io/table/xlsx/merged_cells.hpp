#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/rows.hpp"

namespace dfga {

/// 2 for "C7".
std::size_t column_in(std::string_view reference);

/// A worksheet stores a merged range's value in its first cell alone, although it shows it for all.
class MergedCells {
public:
    /// From the sheet's mergeCells element.
    explicit MergedCells(pugi::xml_node list);

    /// Gives the row's merged cells their values. Rows come in order; the values last until the next call.
    void fill(Row& row);
    void rewind();

private:
    struct Range {
        std::size_t first_line;
        std::size_t last_line;
        std::size_t first_column;
        std::size_t last_column;
    };
    struct Value {
        std::size_t first_line;
        std::size_t last_line;
        std::string text;
        Cell cell;
    };

    void open(const Range& range, const Row& row);

    /// By first line.
    std::vector<Range> ranges_;
    std::size_t next_ = 0;
    /// By column.
    std::map<std::size_t, Value> open_;
};

}  // namespace dfga

#pragma once

#include <string>
#include <vector>

#include "io/table/rows.hpp"
#include "io/table/xlsx/package.hpp"

namespace dfga {

/// What the sheets of a workbook share.
struct Workbook {
    struct Sheet {
        std::string name;
        std::string part;
        bool hidden;
    };

    /// How a cell shows a number.
    struct Style {
        CellKind kind = CellKind::number;
        /// Empty for most of the built-in formats.
        std::string format;
    };

    Workbook(std::string_view bytes, const std::string& source, std::size_t most_unpacked_bytes);

    Package package;
    std::vector<Sheet> sheets;
    std::vector<std::string> strings;
    std::vector<Style> styles;
    /// Whether its days count from 1904.
    bool late_epoch = false;
    /// Its writer calculates nothing, and stores 0 as the value of a formula.
    bool awaits_calculation = false;
};

/// With escapes such as _x000D_ turned back into their characters.
std::string unescaped(std::string_view text);

/// The text of a shared or inline string, with its formatted runs joined.
std::string string_item_text(pugi::xml_node item);

}  // namespace dfga

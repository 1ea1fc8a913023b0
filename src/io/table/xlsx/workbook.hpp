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

    Workbook(std::string_view bytes, const std::string& source);

    Package package;
    std::vector<Sheet> sheets;
    std::vector<std::string> strings;
    /// By style number: how it shows a number.
    std::vector<CellKind> styles;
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

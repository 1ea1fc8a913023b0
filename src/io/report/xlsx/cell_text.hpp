#pragma once

#include <string>
#include <string_view>

namespace dfga {

struct CellText {
    /// With escapes such as _xFFFF_ for what XML, or libxlsxwriter, would not carry.
    std::string stored;
    /// Whether all of the text fitted in a cell.
    bool whole = true;

    /// In the sheet's XML.
    [[nodiscard]] std::size_t most_bytes() const;
};

/// A zero character, which no spreadsheet holds, becomes a space.
CellText cell_text(std::string_view text);

}  // namespace dfga

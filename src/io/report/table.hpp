#pragma once

#include <string>
#include <vector>

#include "io/bytes/sink.hpp"

namespace dfga {

/// Words and figures ready to show, as text or as HTML. Cells are plain text; each writer escapes them.
struct Table {
    std::string title;
    std::string note;
    /// A heading that starts with '>' is that of a column of figures, which is set to the right.
    std::vector<std::string> headings;
    std::vector<std::vector<std::string>> rows;

    [[nodiscard]] bool numeric(std::size_t column) const { return headings[column].starts_with('>'); }
    [[nodiscard]] std::string heading(std::size_t column) const {
        return headings[column].substr(numeric(column) ? 1 : 0);
    }
};

void write_text(const Table& table, Sink& out);

}  // namespace dfga

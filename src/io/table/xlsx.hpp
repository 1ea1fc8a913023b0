#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/rows.hpp"
#include "model/limits.hpp"

namespace dfga {

struct SheetOptions {
    std::size_t most_unpacked_bytes = limits::kUnpackedBytes;
    /// Whether text keeps the blanks at its ends.
    bool keeps_blanks = false;
    /// Whether the sheets that are not returned become asides of those that are.
    bool names_other_sheets = false;
};

/// The sheet with that name or number (from 1), or with `wanted` empty all visible sheets; never none.
/// `bytes` must outlive them. Throws InputError.
std::vector<SourceTable> open_sheets(std::string_view bytes, const std::string& source,
                                     const std::string& wanted, SheetOptions options = {});

}  // namespace dfga

#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/rows.hpp"

namespace dfga {

/// The sheet with that name or number (from 1), or with `wanted` empty all visible sheets; never none.
/// `bytes` must outlive them. Throws InputError.
std::vector<SourceTable> open_sheets(std::string_view bytes, const std::string& source,
                                     const std::string& wanted);

}  // namespace dfga

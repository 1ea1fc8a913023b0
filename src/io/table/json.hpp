#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/table/rows.hpp"

namespace dfga {

bool is_json(std::string_view text);

/// Each list or object that could be a table: of records, of records named by their keys, of rows, or of
/// columns. Keys make the header. With `wanted`, only those under that key. Throws InputError.
std::vector<SourceTable> open_json(std::string_view text, const std::string& source,
                                   const std::string& wanted);

}  // namespace dfga

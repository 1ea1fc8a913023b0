#pragma once

#include <span>
#include <string>

namespace dfga {

/// In quotation marks, and in ASCII alone.
std::string json_string(const std::string& text);

/// A list of them, on one line.
std::string json_strings(std::span<const std::string> texts);

}  // namespace dfga

#pragma once

#include <string>
#include <string_view>

namespace dfga {

/// A file's bytes as UTF-8 without a byte-order mark. UTF-16 and UTF-32 are known by their mark or their zero
/// bytes, and what is not valid UTF-8 is Windows-1252. Throws InputError, naming `source`, for what is not
/// text.
std::string decode_text(std::string bytes, const std::string& source);

/// How many bytes from the start are valid UTF-8.
std::size_t valid_utf8_length(std::string_view bytes);

}  // namespace dfga

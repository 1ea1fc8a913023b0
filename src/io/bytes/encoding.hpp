#pragma once

#include <string>
#include <string_view>

namespace dfga {

inline constexpr const char* kWesternCodePage = "WINDOWS-1252";

/// Names the encoding of bytes that are not Unicode.
using CodePageChooser = const char* (*)(std::string_view bytes);

/// A file's bytes as UTF-8 without a byte-order mark. UTF-16 and UTF-32 are known by their mark or their zero
/// bytes. What is not valid UTF-8 is Windows-1252 unless `choose` knows better, or in a file that is mostly
/// UTF-8, the stray bytes alone are. Throws InputError, naming `source`, for what is not text.
std::string decode_text(std::string bytes, const std::string& source, CodePageChooser choose = nullptr);

struct Conversion {
    /// As far as the bytes were valid.
    std::string text;
    bool whole = false;
};

Conversion convert_to_utf8(std::string_view bytes, const char* encoding);

/// How many bytes from the start are valid UTF-8.
std::size_t valid_utf8_length(std::string_view bytes);

}  // namespace dfga

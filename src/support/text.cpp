#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace dfga {

std::string printable(std::string_view text) {
    std::string shown;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto byte = [&](std::size_t ahead) -> unsigned {
            return at + ahead < text.size() ? static_cast<unsigned char>(text[at + ahead]) : 0;
        };
        const bool c1_control = byte(0) == 0xC2 && byte(1) >= 0x80 && byte(1) <= 0x9F;
        const bool direction_override =
            byte(0) == 0xE2 && ((byte(1) == 0x80 && byte(2) >= 0xAA && byte(2) <= 0xAE) ||
                                (byte(1) == 0x81 && byte(2) >= 0xA6 && byte(2) <= 0xA9));
        if (byte(0) < 0x20 || byte(0) == 0x7F) {
            shown += fmt::format("\\x{:02x}", byte(0));
        } else if (c1_control) {
            shown += fmt::format("\\u{:04x}", byte(1));
            at += 1;
        } else if (direction_override) {
            shown += fmt::format("\\u{:04x}", 0x2000U | (byte(1) & 0x3FU) << 6U | (byte(2) & 0x3FU));
            at += 2;
        } else {
            shown += text[at];
        }
    }
    return shown;
}

std::string quote_whole(std::string_view text) {
    return '"' + printable(text) + '"';
}

std::string quote(std::string_view text) {
    std::size_t length = 60;
    if (text.size() <= length) return quote_whole(text);
    while (length > 0 && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80) --length;
    return '"' + printable(text.substr(0, length)) + "...\"";
}

std::string shell_word(std::string_view text) {
    const auto plain = [](char c) {
        return static_cast<unsigned char>(c) >= 0x80 || is_digit(c) ||
               ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') ||
               std::string_view("_-=/:,.").find(c) != std::string_view::npos;
    };
    if (!text.empty() && std::all_of(text.begin(), text.end(), plain)) return std::string(text);
    std::string word = "'";
    for (const char c : text) word += c == '\'' ? std::string_view(R"('\'')") : std::string_view(&c, 1);
    return word + '\'';
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
    const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
    while (!text.empty() && (blank(text.front()) || text.starts_with(kNoBreakSpace))) {
        text.remove_prefix(blank(text.front()) ? 1 : 2);
    }
    while (!text.empty() && (blank(text.back()) || text.ends_with(kNoBreakSpace))) {
        text.remove_suffix(blank(text.back()) ? 1 : 2);
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lowered(text);
    for (char& c : lowered) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return lowered;
}

void append_utf8(std::string& text, char32_t code) {
    const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(more == 0 ? code : 0xFF80U >> more | code >> (6 * more));
    for (unsigned left = more; left-- > 0;) text += static_cast<char>(0x80U | (code >> (6 * left) & 0x3FU));
}

char32_t take_character(std::string_view& text) {
    const auto first = static_cast<unsigned char>(text.front());
    const std::size_t length = first < 0xC0 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    char32_t code = length == 1 ? first : first & (0x7FU >> length);
    for (const char byte : text.substr(1, length - 1))
        code = code << 6U | (static_cast<unsigned>(byte) & 0x3FU);
    text.remove_prefix(std::min(length, text.size()));
    return code;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    while (true) {
        const std::size_t end = text.find(separator);
        parts.push_back(text.substr(0, end));
        if (end == std::string_view::npos) return parts;
        text.remove_prefix(end + 1);
    }
}

double leading_double(std::string_view text) {
    double value = std::numeric_limits<double>::quiet_NaN();
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

std::string counted(long long count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace dfga

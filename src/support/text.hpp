#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dfga {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// Control characters written out as escapes, so that a user's text cannot steer a terminal.
std::string printable(std::string_view text);

/// A user's text for a message: printable, in quotation marks, and cut short if long.
std::string quote(std::string_view text);

/// Like quote() but in full, for a name that the user must find again.
std::string quote_whole(std::string_view text);

/// As one word of a shell command: in single quotation marks, unless it needs none.
std::string shell_word(std::string_view text);

/// Without leading and trailing blanks, no-break spaces included.
std::string_view trim(std::string_view text);

std::string lower_case(std::string_view text);

void append_utf8(std::string& text, char32_t code);

/// Takes one character off valid UTF-8.
char32_t take_character(std::string_view& text);

std::vector<std::string_view> split(std::string_view text, char separator);

/// Empty unless all of the text is a whole number of that type.
template <class Whole>
std::optional<Whole> whole_number(std::string_view text) {
    Whole value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// The number with a decimal point that the text begins with, whatever the locale; or else NaN.
double leading_double(std::string_view text);

/// "1 job", "2 jobs".
std::string counted(long long count, std::string_view noun);

}  // namespace dfga

#include "io/notation/words.hpp"

#include "support/text.hpp"

namespace dfga {
namespace {

/// U+00C0 to U+017F without their accents.
constexpr std::string_view kLatinBases =
    "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty"
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"
    "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
static_assert(kLatinBases.size() == 0x180 - 0xC0);

/// The ASCII character that stands for it, if there is one.
char32_t simplified(char32_t code) {
    if (code >= 0xC0 && code < 0x180) return static_cast<char32_t>(kLatinBases[code - 0xC0]);
    if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFF01 + '!';
    if (code == U'【' || code == U'〔') return '(';
    if (code == U'】' || code == U'〕') return ')';
    const bool punctuation = (code >= 0x80 && code < 0xC0) || (code >= 0x2000 && code < 0x2C00) ||
                             (code >= 0x3000 && code < 0x3005) || code == U'・' || code == 0xFEFF;
    return punctuation ? U' ' : code;
}

}  // namespace

bool has_signs(std::string_view text) {
    while (!text.empty()) {
        const char32_t written = take_character(text);
        const char32_t code = simplified(written);
        const bool letter =
            code >= 0x80 || (code >= '0' && code <= '9') || ((code | 0x20U) >= 'a' && (code | 0x20U) <= 'z');
        if (!letter && std::u32string_view(U" \u00A0.\"'\u3002").find(written) == std::u32string_view::npos)
            return true;
    }
    return false;
}

Words words_of(std::string_view text) {
    Words words;
    std::string word;
    int depth = 0;
    bool after_small_letter = false;
    const auto finish = [&] {
        if (!word.empty()) (depth > 0 ? words.bracketed : words.plain).push_back(lower_case(word));
        word.clear();
    };
    while (!text.empty()) {
        const char32_t written = take_character(text);
        if (written >= 0x300 && written < 0x370) continue;  // An accent stored apart from its letter.
        const char32_t code = simplified(written);
        const bool capital = code >= 'A' && code <= 'Z';
        const bool small = code >= 'a' && code <= 'z';
        const bool whole_word = code >= 0x2E80 || code == '/';
        const bool letter = capital || small || (code >= '0' && code <= '9') || code >= 0x80;
        if (!letter || whole_word || (capital && after_small_letter)) finish();
        if (letter) append_utf8(word, code);
        if (written == U'ß') word += 's';
        if (code == '/') word = "per";
        if (whole_word) finish();
        depth += code == '(' || code == '[' ? 1 : code == ')' || code == ']' ? -1 : 0;
        after_small_letter = small;
    }
    finish();
    return words;
}

}  // namespace dfga

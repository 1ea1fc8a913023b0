#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dfga {

/// A heading in lower case, without accents or punctuation. "dueDate" is two words, a slash is the word
/// "per", and each Chinese or Japanese character is a word.
struct Words {
    std::vector<std::string> plain;
    std::vector<std::string> bracketed;
};

Words words_of(std::string_view text);

/// Whether words_of() drops a sign that could turn the meaning, as in "!all" or "-x". Full stops, quotation
/// marks and blanks cannot.
bool has_signs(std::string_view text);

}  // namespace dfga

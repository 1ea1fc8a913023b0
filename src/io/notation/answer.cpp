#include "io/notation/answer.hpp"

#include "io/notation/numeral.hpp"
#include "io/notation/phrases.hpp"
#include "io/notation/vocabulary.hpp"
#include "io/notation/words.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

bool is_phrase_of(const Phrases& phrases, std::string_view text) {
    constexpr std::size_t kLongestPhrase = 40;
    return text.size() <= kLongestPhrase && phrases.has(words_of(text).plain);
}

}  // namespace

std::optional<bool> read_answer(const Cell& cell) {
    static const Phrases yes(vocabulary::kYes);
    static const Phrases no(vocabulary::kNo);
    const std::string_view text = trim(cell.text);
    if (text == "1" || text == "\u2713" || text == "\u2714") return true;
    if (text == "0" || text == "-" || is_missing({text, cell.kind})) return false;
    if (is_number(cell)) {
        const Decimal number = read_number(cell).value;
        return number == 0 || number == 1 ? std::optional(number == 1) : std::nullopt;
    }
    if (is_phrase_of(yes, text)) return true;
    return is_phrase_of(no, text) ? std::optional(false) : std::nullopt;
}

bool says_nothing(const Cell& cell) {
    static const Phrases nothing(vocabulary::kNothing);
    if (cell.kind == CellKind::uncomputed) return false;
    if (is_missing(cell)) return true;
    for (const std::string_view mark : {"", "0", "-", "--", "\u2013", "\u2014", "[]", "{}", "()"}) {
        if (cell.text == mark) return true;
    }
    return is_number(cell) ? read_number(cell).value == 0
                           : !is_error_value(cell) && is_phrase_of(nothing, cell.text);
}

}  // namespace dfga

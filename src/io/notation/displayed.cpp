#include "io/notation/displayed.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "io/notation/written_date.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// A character of a format: a place for a digit, or text.
struct Mark {
    char character;
    bool digit;
};

/// The marks of a format's section for positive numbers. Empty if it is more than digits and text.
std::optional<std::vector<Mark>> marks_of(std::string_view format) {
    std::vector<Mark> marks;
    for (std::size_t at = 0; at < format.size() && format[at] != ';'; ++at) {
        const char c = format[at];
        if (c == '"' || c == '[') {
            const std::size_t end = std::min(format.find(c == '"' ? '"' : ']', at + 1), format.size());
            if (c == '[' && format.substr(at + 1).find_first_of("<>=") == 0) return std::nullopt;
            while (++at < end) {
                if (c == '"') marks.push_back({format[at], false});
            }
        } else if (c == '\\' || c == '_' || c == '*') {
            if (++at < format.size() && c == '\\') marks.push_back({format[at], false});
        } else if (std::string_view(".,%?@Ee").find(c) != std::string_view::npos) {
            return std::nullopt;
        } else {
            marks.push_back({c, c == '0' || c == '#'});
        }
    }
    return marks;
}

/// Under "0.00", 1.1 is 1.10.
std::string with_places(std::string text, std::size_t places) {
    if (text.find('.') == std::string::npos) text += '.';
    return text.append(places - std::min(places, text.size() - text.find('.') - 1), '0');
}

}  // namespace

std::string format_suffix(const Cell& cell) {
    const std::string_view format =
        cell.kind == CellKind::number && cell.format != nullptr ? cell.format : "";
    std::string suffix;
    for (std::size_t at = 0; at < format.size() && format[at] != ';'; ++at) {
        const char c = format[at];
        if (c == '"' || c == '[') {
            const std::size_t end = std::min(format.find(c == '"' ? '"' : ']', at + 1), format.size());
            if (c == '"') suffix += format.substr(at + 1, end - at - 1);
            at = end;
        } else if (c == '\\' || c == '_' || c == '*') {
            if (++at < format.size() && c == '\\') suffix += format[at];
        } else if (c == '0' || c == '#' || c == '?') {
            suffix.clear();
        } else if (c == ' ' || c == '/' || static_cast<unsigned char>(c) >= 0x80) {
            suffix += c;
        }
    }
    return std::string(trim(suffix));
}

std::string displayed(const Cell& cell) {
    if (is_serial(cell)) return shown(cell);
    std::string_view digits = cell.text;
    const std::string_view format = cell.format == nullptr ? "" : cell.format;
    if (format.empty() || digits.find_first_not_of("0123456789.") != std::string_view::npos)
        return std::string(digits);
    if (format.starts_with("0.0") && format.find_first_not_of('0', 2) == std::string_view::npos)
        return with_places(std::string(digits), format.size() - 2);
    const std::vector<Mark> marks = marks_of(format).value_or(std::vector<Mark>());
    auto places = std::count_if(marks.begin(), marks.end(), [](const Mark& mark) { return mark.digit; });
    if (places == 0 || digits.find('.') != std::string_view::npos) return std::string(digits);
    std::string text;
    for (const Mark& mark : marks) {
        if (!mark.digit) {
            text += mark.character;
            continue;
        }
        // The first place takes the digits for which there is no other.
        const auto own = static_cast<std::size_t>(std::max<std::ptrdiff_t>(std::ssize(digits) - --places, 0));
        text += own == 0 && mark.character == '0' ? "0" : digits.substr(0, own);
        digits.remove_prefix(own);
    }
    return std::string(trim(text));
}

}  // namespace dfga

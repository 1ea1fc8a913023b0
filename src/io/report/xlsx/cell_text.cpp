#include "io/report/xlsx/cell_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/bytes/encoding.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// Excel counts UTF-16 units, and libxlsxwriter the characters of the escapes too.
constexpr std::size_t kLongestText = 32'767;

bool needs_escape(char32_t code, std::string_view from_here, bool first) {
    // A reader would take _x000D_ for an escape, and the library takes <r>...</r> for markup.
    const bool like_escape = from_here.starts_with("_x") && from_here.size() > 6;
    return (code < ' ' && code != '\t' && code != '\n') || code == 0xFFFE || code == 0xFFFF ||
           (like_escape &&
            from_here.substr(2, 4).find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos) ||
           (first && from_here.starts_with("<r>"));
}

}  // namespace

std::size_t CellText::most_bytes() const {
    const auto entities =
        std::count_if(stored.begin(), stored.end(), [](char c) { return c == '&' || c == '<' || c == '>'; });
    return stored.size() + 4 * static_cast<std::size_t>(entities);
}

CellText cell_text(std::string_view text) {
    std::string_view rest = text.substr(0, limits::kFieldBytes);
    rest = rest.substr(0, valid_utf8_length(rest));
    CellText cell = {"", rest.size() == text.size()};
    for (std::size_t length = 0; !rest.empty();) {
        const std::string_view from_here = rest;
        const char32_t written = take_character(rest);
        const char32_t code = written == 0 ? U' ' : written;
        const bool escaped = needs_escape(code, from_here, length == 0);
        length += escaped ? 7 : code > 0xFFFF ? 2 : 1;
        if (length > kLongestText) return {std::move(cell.stored), false};
        if (escaped) {
            cell.stored += fmt::format("_x{:04X}_", static_cast<unsigned>(code));
        } else {
            append_utf8(cell.stored, code);
        }
    }
    return cell;
}

}  // namespace dfga

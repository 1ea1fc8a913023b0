#include "io/table/rows.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace dfga {

bool is_missing(const Cell& cell) {
    constexpr std::size_t kLongestWord = 4;
    if (cell.text.empty()) return cell.kind != CellKind::uncomputed;
    if (cell.text.size() > kLongestWord || is_digit(cell.text.front())) return false;
    const std::string word = lower_case(cell.text);
    return word == "na" || word == "n/a" || word == "nan" || word == "nat" || word == "null" ||
           word == "<na>" || word == "[]";
}

bool is_infinite(const Cell& cell) {
    constexpr std::size_t kLongestWord = 9;
    if (cell.text.empty() || cell.text.size() > kLongestWord || is_digit(cell.text.front())) return false;
    const std::string word = lower_case(cell.text.substr(cell.text.starts_with('+') ? 1 : 0));
    return word == "inf" || word == ".inf" || word == "infinity" || word == "infinite" || word == "\u221E";
}

bool is_error_value(const Cell& cell) {
    const std::string_view text = cell.text;
    if (!text.starts_with('#')) return false;
    for (const std::string_view known : {"#N/A", "#NV", "#N/D", "#N/B", "#YOK"}) {
        if (text == known) return true;
    }
    const bool shouted =
        std::none_of(text.begin(), text.end(), [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); });
    return text.size() > 3 && shouted &&
           (text.ends_with('!') || text.ends_with('?') || text.ends_with("###"));
}

bool starts_as_comment(const Row& row) {
    const Cell first = row.at(0);
    const std::string_view text = first.text;
    if (first.kind != CellKind::bare || text.empty()) return false;
    // "#### Jobs" is a heading, and a row of hashes alone draws a line.
    if (text.front() == '#') return !is_error_value(first) || text.ends_with('#') || row.width() == 1;
    return text.front() == '%' || text.starts_with("//") || text.starts_with("```");
}

bool is_marked_comment(const Row& row) {
    const std::string_view first = row.at(0).text;
    const std::size_t after_mark = first.find_first_not_of("#%/`");
    return after_mark == std::string_view::npos || first[after_mark] == ' ';
}

bool is_rule(const Row& row) {
    std::size_t length = 0;
    for (const Cell& cell : row.cells) {
        if (cell.text.find_first_not_of("-=+:| ") != std::string_view::npos) return false;
        length = std::max(length, cell.text.size());
    }
    return length > 2;
}

}  // namespace dfga

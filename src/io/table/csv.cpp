#include "io/table/csv.hpp"

#include "support/text.hpp"

namespace dfga {
namespace {

/// Text that is a formula once its own apostrophes are gone is guarded too, so that the guard can be undone.
bool needs_guard(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' ");
    return first != std::string_view::npos &&
           std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

}  // namespace

std::string csv_field(std::string_view text) {
    const bool like_comment = text.starts_with('#') || text.starts_with('%') || text.starts_with("//");
    if (text.find_first_of(",;|\"\t\r\n") == std::string_view::npos && trim(text) == text && !like_comment) {
        return std::string(text);
    }
    std::string field = "\"";
    for (const char c : text) field.append(c == '"' ? 2 : 1, c);
    return field + '"';
}

std::string csv_text(std::string_view text) {
    return needs_guard(text) ? csv_field(std::string("'").append(text)) : csv_field(text);
}

std::string_view without_formula_guard(std::string_view text) {
    return text.starts_with('\'') && needs_guard(text) ? text.substr(1) : text;
}

}  // namespace dfga

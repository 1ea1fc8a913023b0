#include "io/table/delimited.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

std::size_t count_line_ends(std::string_view text) {
    auto count = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
    for (std::size_t at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
        if (at + 1 == text.size() || text[at + 1] != '\n') ++count;
    }
    return count;
}

/// From a first line such as "sep=;", which spreadsheets obey.
std::optional<char> declared_separator(std::string_view text) {
    constexpr std::size_t kMarkLength = 4;
    text.remove_prefix(text.starts_with('"') ? 1 : 0);
    if (text.size() <= kMarkLength || lower_case(text.substr(0, kMarkLength)) != "sep=") return std::nullopt;
    const char separator = text[kMarkLength];
    const bool usable = static_cast<unsigned char>(separator) < 0x80 &&
                        std::string_view("\"\r\n\0", 4).find(separator) == std::string_view::npos;
    return usable ? std::optional(separator) : std::nullopt;
}

}  // namespace

bool DelimitedRows::next(Row& row) {
    while (at_ < text_.size()) {
        read_row(row);
        if (row.width() > 0) return true;
    }
    return false;
}

void DelimitedRows::rewind() {
    at_ = 0;
    line_ = 1;
}

std::size_t DelimitedRows::most_rows() const {
    return count_line_ends(text_) + 1;
}

std::string TextRows::line_name(std::size_t line) const {
    return fmt::format("line {}", line);
}

std::string TextRows::column_name(std::size_t column) const {
    return fmt::format("column {}", column + 1);
}

void DelimitedRows::read_row(Row& row) {
    row.line = line_;
    row.cells.clear();
    if (!unescaped_.empty()) unescaped_.clear();
    skip_blanks();
    // A quotation mark in a comment opens nothing.
    const bool comment = text_.substr(at_).starts_with("# ");
    while (true) {
        const bool quoted = !comment && at_ < text_.size() && text_[at_] == '"';
        const Cell cell = quoted ? read_quoted(row) : read_bare();
        check_length(cell.text.size(), row.line, row.cells.size());
        row.cells.push_back(cell);
        if (row.cells.size() > limits::kColumns) {
            refuse(place(row.line), fmt::format("the row is past the limit of {} columns", limits::kColumns));
        }
        if (separator_ == ' ') skip_blanks();
        if (at_line_end()) break;
        if (separator_ != ' ') ++at_;
        skip_blanks();
    }
    if (at_ < text_.size()) at_ += text_.substr(at_).starts_with("\r\n") ? 2 : 1;
    ++line_;
}

Cell DelimitedRows::read_bare() {
    const std::size_t begin = at_;
    const std::size_t past_limit = at_ + limits::kFieldBytes + 1;
    while (!at_line_end() && !is_separator(text_[at_])) {
        if (++at_ == past_limit) return {text_.substr(begin, at_ - begin)};
    }
    return {trim(text_.substr(begin, at_ - begin))};
}

Cell DelimitedRows::read_quoted(const Row& row) {
    const std::size_t begin = at_ + 1;
    std::size_t end = text_.find('"', begin);
    bool doubled = false;
    for (; end != std::string_view::npos && text_.substr(end).starts_with("\"\"");
         end = text_.find('"', end + 2)) {
        doubled = true;
    }
    if (end == std::string_view::npos) {
        refuse(place(row.line, row.cells.size()), "a quotation mark is opened and never closed");
    }
    std::string_view content = text_.substr(begin, end - begin);
    const std::size_t line_ends = count_line_ends(content);
    at_ = end + 1;
    if (separator_ != ' ') skip_blanks();
    if (!at_line_end() && !is_separator(text_[at_])) {
        if (line_ends > 0)
            refuse(place(row.line, row.cells.size()), "a quotation mark is not closed on its line");
        at_ = begin - 1;  // Text that merely begins with a quotation, such as a title.
        return read_bare();
    }
    line_ += line_ends;
    if (doubled) {
        check_length(content.size() / 2, row.line, row.cells.size());
        std::string& plain = unescaped_.emplace_back();
        for (std::size_t at = 0; at < content.size(); at += content[at] == '"' ? 2 : 1) plain += content[at];
        content = plain;
    }
    return {content, CellKind::quoted};
}

void DelimitedRows::skip_blanks() {
    while (at_ < text_.size() && (text_[at_] == ' ' || (text_[at_] == '\t' && separator_ != '\t'))) ++at_;
}

void TextRows::refuse_length(std::size_t line, std::size_t column) const {
    refuse(place(line, column), fmt::format("the field is past the limit of {} bytes", limits::kFieldBytes));
}

std::vector<SourceTable> open_text(std::string_view text, const std::string& source) {
    std::vector<SourceTable> tables(1);
    const std::optional<char> declared = declared_separator(text);
    if (declared) tables.front().readings.push_back(std::make_unique<DelimitedRows>(text, *declared, source));
    for (const char separator : kSeparators) {
        if (separator != declared && (separator == ' ' || text.find(separator) != std::string::npos))
            tables.front().readings.push_back(std::make_unique<DelimitedRows>(text, separator, source));
    }
    return tables;
}

}  // namespace dfga

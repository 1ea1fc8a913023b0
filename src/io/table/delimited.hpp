#pragma once

#include <array>
#include <deque>

#include "io/table/rows.hpp"
#include "model/limits.hpp"

namespace dfga {

/// In the order in which they are tried. A space stands for any run of spaces and tabs.
inline constexpr std::array kSeparators = {'\t', ';', ',', '|', ' '};

/// Rows whose places are lines and numbered columns.
class TextRows : public Rows {
public:
    explicit TextRows(std::string source) : source_(std::move(source)) {}

    using Rows::place;

    [[nodiscard]] std::string place() const override { return source_; }
    [[nodiscard]] std::string line_name(std::size_t line) const override;
    [[nodiscard]] std::string column_name(std::size_t column) const override;

protected:
    void check_length(std::size_t length, std::size_t line, std::size_t column) const {
        if (length > limits::kFieldBytes) refuse_length(line, column);
    }

private:
    [[noreturn]] void refuse_length(std::size_t line, std::size_t column) const;

    std::string source_;
};

/// Rows of separated text, with RFC 4180 quoting and any line ends.
class DelimitedRows final : public TextRows {
public:
    DelimitedRows(std::string_view text, char separator, std::string source)
        : TextRows(std::move(source)), text_(text), separator_(separator) {}

    bool next(Row& row) override;
    void rewind() override;
    [[nodiscard]] std::size_t most_rows() const override;
    [[nodiscard]] char separator() const override { return separator_; }

private:
    void read_row(Row& row);
    Cell read_bare();
    Cell read_quoted(const Row& row);
    void skip_blanks();
    [[nodiscard]] bool at_line_end() const {
        return at_ == text_.size() || text_[at_] == '\n' || text_[at_] == '\r';
    }
    [[nodiscard]] bool is_separator(char c) const {
        return c == separator_ || (separator_ == ' ' && c == '\t');
    }

    std::string_view text_;
    char separator_;
    std::size_t at_ = 0;
    std::size_t line_ = 1;
    std::deque<std::string> unescaped_;
};

/// One table, with a reading for each separator that the text declares or has. `text` must outlive it.
std::vector<SourceTable> open_text(std::string_view text, const std::string& source);

}  // namespace dfga

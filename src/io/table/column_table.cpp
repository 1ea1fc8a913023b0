#include "io/table/column_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/table/csv.hpp"
#include "io/table/delimited.hpp"
#include "model/limits.hpp"
#include "support/huge_pages.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

class ColumnRows final : public TextRows {
public:
    ColumnRows(const std::vector<ColumnTable::Column>& columns, std::string source)
        : TextRows(std::move(source)), columns_(columns) {}

    bool next(Row& row) override {
        row.cells.resize(columns_.size());
        while (next_ < most_rows()) {
            row.line = next_ + 1;
            for (std::size_t at = 0; at < columns_.size(); ++at) {
                row.cells[at] = columns_[at][next_];
                check_length(row.cells[at].text.size(), row.line, at);
            }
            ++next_;
            if (row.width() > 0) return true;
        }
        return false;
    }
    void rewind() override { next_ = 0; }
    [[nodiscard]] std::size_t most_rows() const override { return columns_.front().size(); }
    [[nodiscard]] char separator() const override { return ','; }

private:
    const std::vector<ColumnTable::Column>& columns_;
    std::size_t next_ = 0;
};

}  // namespace

ColumnTable::Column::Column(std::string_view title, std::size_t cells) {
    constexpr std::size_t kUsualCellBytes = 10;
    text_.reserve(title.size() + cells * kUsualCellBytes);
    prefer_huge_pages(text_.data(), text_.capacity());
    reserve_large(ends_, cells + 1);
    add(title);
}

ColumnTable::Column ColumnTable::Column::stored(std::string text, std::vector<std::uint32_t> ends) {
    const auto before = [](std::uint32_t a, std::uint32_t b) { return (a & ~kQuoted) < (b & ~kQuoted); };
    if (ends.empty() || (ends.back() & ~kQuoted) != text.size() ||
        !std::is_sorted(ends.begin(), ends.end(), before))
        throw InputError("a stored table is damaged");
    Column column("", 0);
    column.text_ = std::move(text);
    column.ends_ = std::move(ends);
    return column;
}

void ColumnTable::Column::add(std::string_view text) {
    // Blanks, commas and quotation marks all come before the hyphen, and few cells have anything that does.
    if (std::all_of(text.begin(), text.end(), [](signed char c) { return c >= '-'; })) return add_plain(text);
    const bool quoted = std::any_of(text.begin(), text.end(),
                                    [](char c) { return c == ',' || c == '"' || c == '\n' || c == '\r'; });
    add_plain(quoted ? text : trim(text));
    if (quoted) ends_.back() |= kQuoted;
}

void ColumnTable::Column::add_plain(std::string_view text) {
    add_written(text.size(), [&](char* room) { return std::copy(text.begin(), text.end(), room); });
}

void ColumnTable::Column::make_room(std::size_t bytes) {
    // A little at a time, so that it is still in the cache when it is written.
    constexpr std::size_t kStep = 16'384;
    if (bytes > limits::kJobFileBytes)
        throw InputError(fmt::format("a column is past the limit of {} bytes", limits::kJobFileBytes));
    text_.resize(std::max(bytes, std::min({bytes + kStep, text_.capacity(), limits::kJobFileBytes})));
}

void ColumnTable::add(Column column) {
    if (columns_.size() == limits::kColumns)
        throw InputError(fmt::format("the table is past the limit of {} columns", limits::kColumns));
    if (!columns_.empty() && column.size() != columns_.front().size())
        throw InputError(fmt::format("column {} has {}, but column {} has {}", quote(column[0].text),
                                     counted(static_cast<long long>(column.size()) - 1, "value"),
                                     quote(columns_.front()[0].text), columns_.front().size() - 1));
    columns_.push_back(std::move(column));
}

std::vector<SourceTable> ColumnTable::open(const std::string& source) const {
    std::vector<SourceTable> tables(columns_.empty() ? 0 : 1);
    for (SourceTable& table : tables)
        table.readings.push_back(std::make_unique<ColumnRows>(columns_, source));
    return tables;
}

std::string ColumnTable::to_csv() const {
    std::string text;
    for (std::size_t row = 0; !columns_.empty() && row < columns_.front().size(); ++row) {
        for (const Column& column : columns_) (text += csv_text(column[row].text)) += ',';
        text.back() = '\n';
    }
    return text;
}

}  // namespace dfga

#pragma once

#include <deque>
#include <string>
#include <vector>

#include "io/table/rows.hpp"

namespace dfga {

/// A table whose jobs run across the columns, turned so that they run down. Lines count columns from 1.
class TransposedRows final : public Rows {
public:
    /// `rows` are from `source`, which must outlive this.
    TransposedRows(const Rows& source, const std::vector<Row>& rows);

    bool next(Row& row) override;
    void rewind() override { column_ = 0; }
    [[nodiscard]] std::size_t most_rows() const override { return columns_; }
    [[nodiscard]] char separator() const override { return source_.separator(); }
    [[nodiscard]] bool has_comments() const override { return false; }

    [[nodiscard]] std::string place() const override { return source_.place(); }
    [[nodiscard]] std::string line_name(std::size_t line) const override {
        return source_.column_name(line - 1);
    }
    [[nodiscard]] std::string column_name(std::size_t column) const override {
        return column < rows_.size() ? source_.line_name(rows_[column].line) : "below the table";
    }

private:
    const Rows& source_;
    std::vector<Row> rows_;
    std::deque<std::string> texts_;
    std::size_t columns_ = 0;
    std::size_t column_ = 0;
};

}  // namespace dfga

#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/bytes/source.hpp"
#include "io/table/rows.hpp"

namespace dfga {

/// The bytes of tables that the caller already has, by what the flags call them.
using LoadedTables = std::map<std::string, std::shared_ptr<const std::string>>;

/// Where the tables beside a job list are found.
struct TableSources {
    /// The list, with its bytes; those are null if it is no file.
    Source list;
    LoadedTables loaded = {};
};

/// A table beside the job list: FILE, FILE#SHEET, or #SHEET in the list's own workbook or JSON. It may be
/// text with any separator, and have titles and comments above it.
class SideTable {
public:
    /// Throws InputError.
    SideTable(const std::string& flag, const std::string& name, const TableSources& sources);

    /// Empty unless it is in the list's own file.
    [[nodiscard]] const std::string& own_sheet() const { return own_sheet_; }
    /// Without the empty columns to the left of the table, as are the rows.
    [[nodiscard]] const std::vector<std::string>& titles() const { return titles_; }
    /// The text above the header.
    [[nodiscard]] const std::string& caption() const { return caption_; }
    /// The first column whose title has one of the vocabulary's phrases, and that is not `taken`.
    [[nodiscard]] std::optional<std::size_t> find(
        std::string_view phrases, std::span<const std::optional<std::size_t>> taken = {}) const;
    /// The first whose title names machines.
    [[nodiscard]] std::optional<std::size_t> find_machines() const;
    /// The titles of the columns that are not among these.
    [[nodiscard]] std::vector<std::string> other_titles(
        std::span<const std::optional<std::size_t>> used) const;

    /// Reads the next row below the header. Throws InputError for a formula without a value.
    bool next(Row& row);
    [[nodiscard]] char separator() const { return rows_->separator(); }
    [[nodiscard]] std::string place() const { return rows_->place(); }
    [[nodiscard]] std::string header_place(std::size_t column) const { return place(header_line_, column); }
    [[nodiscard]] std::string place(std::size_t line, std::size_t column) const {
        return rows_->place(line, left_ + column);
    }
    [[nodiscard]] std::string line_name(std::size_t line) const { return rows_->line_name(line); }

private:
    void open(const Source& file, const std::string& sheet);
    /// Returns whether the reading has several columns.
    bool find_header(Rows& rows);

    std::string own_sheet_;
    /// What the rows refer to.
    std::shared_ptr<const std::string> content_;
    std::vector<SourceTable> tables_;
    Rows* rows_ = nullptr;
    std::size_t header_line_ = 0;
    std::size_t left_ = 0;
    std::string caption_;
    std::vector<std::string> titles_;
};

/// A cell that is a name, without the blanks round it.
std::string name_in(const Cell& cell);

/// A cell that is a time, as a flag would have it. A bare number gets the unit, unless that is empty.
std::string time_text(const Cell& cell, std::string_view unit);

}  // namespace dfga

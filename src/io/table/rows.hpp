#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "dfga/error.hpp"

namespace dfga {

enum class CellKind : std::uint8_t {
    bare,
    quoted,
    number,  ///< A spreadsheet's own number, always written with a point.
    // A spreadsheet's number of days from 1900, by how it is shown.
    date,
    date_time,
    duration,
    uncomputed,  ///< A formula whose value was not saved, or not calculated.
};

struct Cell {
    std::string_view text;
    CellKind kind = CellKind::bare;
    /// Whether it is merged with the cell above, and so repeats its value.
    bool merged = false;
    /// A spreadsheet's format for the number, such as "00000". It lives as long as the table.
    const char* format = nullptr;
};

inline bool is_serial(const Cell& cell) {
    return cell.kind >= CellKind::date && cell.kind <= CellKind::duration;
}

/// Valid until the next row is read.
struct Row {
    std::size_t line = 0;
    std::vector<Cell> cells;
    bool hidden = false;

    /// Empty beyond the row's end.
    [[nodiscard]] Cell at(std::size_t column) const { return column < cells.size() ? cells[column] : Cell{}; }

    /// The number of cells up to the last that is not empty.
    [[nodiscard]] std::size_t width() const {
        std::size_t count = cells.size();
        while (count > 0 && cells[count - 1].text.empty() && cells[count - 1].kind != CellKind::uncomputed)
            --count;
        return count;
    }
};

/// A table read from the top, be it text, JSON or a worksheet.
class Rows {
public:
    /// The separator of a worksheet, which needs none.
    static constexpr char kCells = '\0';

    virtual ~Rows() = default;

    /// Reads the next row that is not blank. Returns false at the end.
    virtual bool next(Row& row) = 0;
    virtual void rewind() = 0;
    /// No fewer than the number of rows.
    [[nodiscard]] virtual std::size_t most_rows() const = 0;
    [[nodiscard]] virtual char separator() const = 0;

    [[nodiscard]] virtual bool has_comments() const { return true; }
    /// The column in which a data frame would have written its rows' labels, if it has no title.
    [[nodiscard]] virtual std::size_t index_column() const { return 0; }
    /// The number by which messages and flags know a line.
    [[nodiscard]] virtual std::size_t number_of(std::size_t line) const { return line; }

    /// The file, and the sheet in it.
    [[nodiscard]] virtual std::string place() const = 0;
    /// "line 3" or "row 3", and "column 2" or "column B".
    [[nodiscard]] virtual std::string line_name(std::size_t line) const = 0;
    [[nodiscard]] virtual std::string column_name(std::size_t column) const = 0;

    [[nodiscard]] std::string place(std::size_t line) const { return place() + ", " + line_name(line); }
    [[nodiscard]] std::string place(std::size_t line, std::size_t column) const {
        return place(line) + ", " + column_name(column);
    }
};

/// Something that a JSON file holds beside a table, or a sheet with values that is not opened.
struct Aside {
    std::string name;
    bool list;
};

/// A text file, a sheet, or a list in a JSON file.
struct SourceTable {
    std::string name;
    /// The ways to read it, the most likely first.
    std::vector<std::unique_ptr<Rows>> readings;
    std::vector<Aside> asides;
    /// A reading for when the file has no job list otherwise; or null.
    std::unique_ptr<Rows> last_resort = nullptr;
    /// The titles of other tables' columns, which `ignore=` may name too.
    std::vector<std::string> titles_elsewhere = {};
};

/// Nothing, or a program's word for nothing: NA, N/A, NaN, NaT, null or [].
bool is_missing(const Cell& cell);

/// inf, Infinity or the sign for it.
bool is_infinite(const Cell& cell);

/// A spreadsheet's #N/A, #REF! or ####, in any language.
bool is_error_value(const Cell& cell);

/// Whether the row begins with an unquoted comment mark.
bool starts_as_comment(const Row& row);
/// Whether a space or nothing follows that mark, as in "# 12,3,9".
bool is_marked_comment(const Row& row);
/// A line drawn with dashes, as under the header of a Markdown table.
bool is_rule(const Row& row);

/// Throws InputError: "jobs.csv, line 3, column 2: cause".
[[noreturn]] inline void refuse(const std::string& place, std::string_view cause) {
    throw InputError(place + ": " + std::string(cause));
}

}  // namespace dfga

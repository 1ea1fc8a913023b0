#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "dfga/error.hpp"

namespace dfga {

enum class CellKind {
    bare,
    quoted,
    number,      ///< A spreadsheet's own number, always written with a point.
    date,        ///< A spreadsheet's number shown as a date or a time of day.
    uncomputed,  ///< A formula whose value was not saved.
};

struct Cell {
    std::string_view text;
    CellKind kind = CellKind::bare;
};

/// Valid until the next row is read.
struct Row {
    std::size_t line = 0;
    std::vector<Cell> cells;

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

/// A table read from the top, be it text or a worksheet.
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

    [[nodiscard]] virtual std::string place() const = 0;
    [[nodiscard]] virtual std::string place(std::size_t line) const = 0;
    [[nodiscard]] virtual std::string place(std::size_t line, std::size_t column) const = 0;
};

/// A wrong separator can make nonsense of the quoting; that only rules the separator out.
inline bool next_or_note(Rows& rows, Row& row, std::string& first_error) {
    try {
        return rows.next(row);
    } catch (const InputError& error) {
        if (first_error.empty()) first_error = error.what();
        return false;
    }
}

/// Throws InputError: "jobs.csv, line 3, column 2: cause".
[[noreturn]] inline void refuse(const std::string& place, std::string_view cause) {
    throw InputError(place + ": " + std::string(cause));
}

}  // namespace dfga

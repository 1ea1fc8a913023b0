#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/rows.hpp"

namespace dfga {

/// A table that a program holds by columns, such as a data frame. Its cells are the text that its CSV would
/// have, so that it is read as that would be.
class ColumnTable {
public:
    /// Its first cell is its title.
    class Column {
    public:
        /// With room for so many more cells.
        Column(std::string_view title, std::size_t cells);
        /// From text() and ends(). Throws InputError if they do not fit together.
        static Column stored(std::string text, std::vector<std::uint32_t> ends);

        /// Any text. Throws InputError past the limit of a job list's size.
        void add(std::string_view text);
        /// Text that is known to need neither trimming nor quotation marks.
        void add_plain(std::string_view text);
        /// Adds a plain cell, written in place. `write` takes room for so many bytes, and returns the end of
        /// what it wrote.
        template <class Write>
        void add_written(std::size_t most, Write write) {
            const std::size_t used = text().size();
            if (used + most > text_.size()) make_room(used + most);
            ends_.push_back(static_cast<std::uint32_t>(write(text_.data() + used) - text_.data()));
        }

        [[nodiscard]] std::size_t size() const { return ends_.size(); }
        [[nodiscard]] Cell operator[](std::size_t row) const {
            const std::size_t begin = row == 0 ? 0 : ends_[row - 1] & ~kQuoted;
            return {{text_.data() + begin, (ends_[row] & ~kQuoted) - begin},
                    (ends_[row] & kQuoted) != 0 ? CellKind::quoted : CellKind::bare};
        }
        [[nodiscard]] std::string_view text() const {
            return {text_.data(), ends_.empty() ? 0 : ends_.back() & ~kQuoted};
        }
        [[nodiscard]] const std::vector<std::uint32_t>& ends() const { return ends_; }

    private:
        static constexpr std::uint32_t kQuoted = 1U << 31U;

        void make_room(std::size_t bytes);

        /// With room after the last cell.
        std::string text_;
        /// The end of each cell in the text, with kQuoted if a CSV would quote it.
        std::vector<std::uint32_t> ends_;
    };

    /// Throws InputError if it is not as long as the others.
    void add(Column column);
    [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }

    /// This table must outlive it. Rows are numbered as the lines of the CSV.
    [[nodiscard]] std::vector<SourceTable> open(const std::string& source) const;
    [[nodiscard]] std::string to_csv() const;

private:
    std::vector<Column> columns_;
};

}  // namespace dfga

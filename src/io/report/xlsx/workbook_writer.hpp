#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dfga/decimal.hpp"
#include "io/bytes/draft.hpp"
#include "io/bytes/file.hpp"
#include "model/calendar/wall_clock.hpp"
#include "support/classic_locale.hpp"

struct lxw_format;
struct lxw_workbook;
struct lxw_worksheet;

namespace dfga {

/// Writes a workbook cell by cell and row by row, through libxlsxwriter. Throws std::system_error.
class WorkbookWriter {
public:
    enum class Look { plain, heading, marked, wrapped };

    WorkbookWriter();
    ~WorkbookWriter();
    WorkbookWriter(const WorkbookWriter&) = delete;
    WorkbookWriter& operator=(const WorkbookWriter&) = delete;

    /// With its columns' widths, in characters.
    void begin_sheet(const char* name, const std::vector<double>& widths);
    /// LibreOffice does not grow a row for its wrapped text, so it is told the lines.
    void begin_row(Look look, std::size_t lines = 1);
    /// Never taken for a formula or a number. What does not fit in a cell is left out.
    void text(std::string_view value);
    void number(double value, const char* numbers = "");
    /// As text if a double would not hold it.
    void number(Decimal value);
    void date(Instant value);
    /// Without a time.
    void day(Day value);
    /// Keeps the first row and column in view, and lets the user filter by the first row.
    void make_table(std::size_t columns);

    /// The sheet prints that many columns across one landscape page, with its first row on each if it is a
    /// header. `breaks` are the rows, from 0, that begin a page; of more than 1023 none counts.
    void set_up_printing(std::size_t columns, bool has_header, std::vector<std::uint32_t> breaks = {});

    /// Throws InputError if a part of the result is cut short.
    std::string finish();

private:
    lxw_format* format(const std::string& numbers);

    ClassicLocale classic_;
    Descriptor file_;
    std::optional<Draft> on_disk_;
    std::string path_;
    lxw_workbook* book_;
    lxw_worksheet* sheet_ = nullptr;
    std::map<std::pair<Look, std::string>, lxw_format*> formats_;
    Look look_ = Look::plain;
    std::uint32_t rows_ = 0;
    std::uint16_t column_ = 0;
};

}  // namespace dfga

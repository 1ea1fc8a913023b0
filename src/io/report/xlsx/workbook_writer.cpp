#include "io/report/xlsx/workbook_writer.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <cstdlib>
#include <system_error>
#include <utility>

#include "io/report/xlsx/cell_text.hpp"
#include "io/table/xlsx/package.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::int64_t kExactInADouble = 1'000'000'000'000'000;

void require(lxw_error error) {
    if (error != LXW_NO_ERROR)
        throw std::system_error(std::make_error_code(std::errc::io_error),
                                fmt::format("cannot make the workbook: {}", lxw_strerror(error)));
}

/// The library ignores a failure to write its temporary files, and packs what there is of them.
void require_whole_parts(std::string_view bytes) {
    const Package package(bytes, "the workbook", limits::kScheduleFileBytes);
    for (const std::string& part : package.parts()) {
        if (!part.starts_with("xl/worksheets/sheet")) {
            static_cast<void>(package.parse(part));
        } else if (!trim(package.read(part)).ends_with("</worksheet>")) {
            package.refuse_damaged(part + " is cut short");
        }
    }
}

}  // namespace

// The library writes to a path alone, so it gets that of a file in memory.
WorkbookWriter::WorkbookWriter()
    : file_(memfd_create("workbook", MFD_CLOEXEC)), path_(fmt::format("/proc/self/fd/{}", file_.number())) {
    // A bare chroot has no /proc.
    if (access(path_.c_str(), W_OK) != 0)
        path_ = on_disk_.emplace(std::filesystem::temp_directory_path()).path();
    lxw_workbook_options options = {};
    options.constant_memory = LXW_TRUE;
    options.tmpdir = secure_getenv("TMPDIR");
    book_ = workbook_new_opt(path_.c_str(), &options);
    if (book_ == nullptr) require(LXW_ERROR_MEMORY_MALLOC_FAILED);
}

WorkbookWriter::~WorkbookWriter() {
    if (book_ != nullptr) lxw_workbook_free(book_);
}

void WorkbookWriter::begin_sheet(const char* name, const std::vector<double>& widths) {
    sheet_ = workbook_add_worksheet(book_, name);
    if (sheet_ == nullptr) require(LXW_ERROR_CREATING_TMPFILE);
    for (std::size_t at = 0; at < widths.size(); ++at)
        require(worksheet_set_column(sheet_, at, at, widths[at], nullptr));
    rows_ = 0;
}

void WorkbookWriter::begin_row(Look look, std::size_t lines) {
    if (lines > 1)
        require(worksheet_set_row(sheet_, rows_,
                                  LXW_DEF_ROW_HEIGHT * static_cast<double>(std::min<std::size_t>(lines, 20)),
                                  nullptr));
    look_ = look;
    ++rows_;
    column_ = 0;
}

lxw_format* WorkbookWriter::format(const std::string& numbers) {
    lxw_format*& known = formats_[{look_, numbers}];
    if (known != nullptr) return known;
    known = workbook_add_format(book_);
    const bool wraps = look_ == Look::wrapped || look_ == Look::heading;
    if (!numbers.empty()) format_set_num_format(known, numbers.c_str());
    if (look_ == Look::heading) format_set_bold(known);
    if (wraps) format_set_text_wrap(known);
    if (wraps) format_set_align(known, LXW_ALIGN_VERTICAL_TOP);
    if (look_ == Look::heading || look_ == Look::marked)
        format_set_bg_color(known, look_ == Look::heading ? 0xDDE2E8 : 0xF6C9A8);
    return known;
}

void WorkbookWriter::text(std::string_view value) {
    require(
        worksheet_write_string(sheet_, rows_ - 1, column_++, cell_text(value).stored.c_str(), format("@")));
}

void WorkbookWriter::number(double value, const char* numbers) {
    require(worksheet_write_number(sheet_, rows_ - 1, column_++, value, format(numbers)));
}

void WorkbookWriter::number(Decimal value) {
    value.units() > -kExactInADouble&& value.units() < kExactInADouble ? number(value.to_double())
                                                                       : text(value.to_string());
}

void WorkbookWriter::date(Instant value) {
    // Spreadsheets have no earlier dates, or disagree on them.
    if (value < Day(std::chrono::year(1900) / 3 / 1)) return text(iso_text(value));
    const auto seconds = (std::min(value, kLastInstant) - kSpreadsheetEpoch).count();
    number(static_cast<double>(seconds) / 86'400,
           seconds % 60 == 0 ? "ddd yyyy-mm-dd hh:mm" : "ddd yyyy-mm-dd hh:mm:ss");
}

void WorkbookWriter::day(Day value) {
    if (value < Day(std::chrono::year(1900) / 3 / 1) || value > kLastInstant) return date(value);
    number(static_cast<double>((value - kSpreadsheetEpoch).count()), "ddd yyyy-mm-dd");
}

void WorkbookWriter::set_up_printing(std::size_t columns, bool has_header,
                                     std::vector<std::uint32_t> breaks) {
    constexpr std::uint8_t kA4 = 9;
    worksheet_set_landscape(sheet_);
    worksheet_set_paper(sheet_, kA4);
    worksheet_set_margins(sheet_, 0.4, 0.4, 0.4, 0.6);
    worksheet_fit_to_pages(sheet_, 1, 0);
    require(worksheet_set_footer(sheet_, "&L&A&RPage &P of &N"));
    require(worksheet_print_area(sheet_, 0, 0, rows_ - 1, columns - 1));
    if (has_header) {
        require(worksheet_repeat_rows(sheet_, 0, 0));
        worksheet_gridlines(sheet_, LXW_SHOW_ALL_GRIDLINES);
    }
    if (breaks.empty() || breaks.size() > LXW_BREAKS_MAX) return;
    breaks.push_back(0);
    require(worksheet_set_h_pagebreaks(sheet_, breaks.data()));
}

void WorkbookWriter::make_table(std::size_t columns) {
    worksheet_freeze_panes(sheet_, 1, 1);
    require(worksheet_autofilter(sheet_, 0, 0, rows_ - 1, columns - 1));
}

std::string WorkbookWriter::finish() {
    require(workbook_close(std::exchange(book_, nullptr)));
    std::string bytes = read_file(path_, limits::kScheduleFileBytes);
    require_whole_parts(bytes);
    return bytes;
}

}  // namespace dfga

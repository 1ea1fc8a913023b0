#include <algorithm>
#include <cmath>
#include <system_error>

#include "io/notation/numeral.hpp"
#include "io/schedule/schedule_file.hpp"
#include "model/limits.hpp"
#include "report/readable.hpp"
#include "report/solved.hpp"
#include "report/xlsx/cell_text.hpp"
#include "report/xlsx/workbook_writer.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Look = WorkbookWriter::Look;

constexpr std::size_t kMostJobs = 1'048'575;
constexpr std::size_t kDigitsInADouble = 15;
/// The XML round a value, for a typical mix of numbers and text, with room to spare.
constexpr std::size_t kCellBytes = 64;
constexpr double kDateWidth = 22;
constexpr std::size_t kWidestText = 40;

void write_summary(const Solved& solved, WorkbookWriter& book) {
    book.begin_sheet("Summary", {14, 120});
    auto lines = solved.summary();
    if (solved.dated())
        lines.emplace_back(
            "Numbers", "start, end and due_date count" + solved.words().unit_suffix() + " from the start");
    for (const std::string& warning : solved.warnings) lines.emplace_back("Warning", warning);
    for (const auto& [label, value] : lines) {
        book.begin_row(label == "Warning" ? Look::marked : Look::plain);
        book.text(label);
        book.text(value);
    }
}

/// Text becomes a number only if that changes nothing about it: 007 and 1.500 stay text.
void write_other(const OtherColumns::Value& value, WorkbookWriter& book) {
    const Cell cell = {value.text, value.kind};
    if (value.kind == CellKind::number || is_serial(cell)) {
        const double number = leading_double(value.text);
        const bool long_id =
            value.text.size() > kDigitsInADouble && value.text.find_first_of(".eE") == std::string::npos;
        if (!std::isfinite(number) || long_id) return book.text(value.text);
        const bool clock =
            value.kind == CellKind::duration || (value.kind == CellKind::date_time && number < 1);
        return book.number(number, clock                               ? "[h]:mm:ss"
                                   : value.kind == CellKind::date      ? "yyyy-mm-dd"
                                   : value.kind == CellKind::date_time ? "yyyy-mm-dd hh:mm"
                                                                       : "");
    }
    if (value.kind == CellKind::bare && is_plain_number(cell) && is_number(cell)) {
        if (const WrittenNumber number = read_number(cell);
            !number.ambiguous && number.value.to_string() == value.text)
            return book.number(number.value);
    }
    book.text(value.text);
}

class PlanSheet {
public:
    PlanSheet(const Solved& solved, WorkbookWriter& book)
        : solved_(solved), others_(solved.shop.other_columns), book_(book), released_(solved.released()) {}

    void write() {
        name_columns();
        book_.begin_sheet("Plan", widths_);
        book_.begin_row(Look::heading);
        for (const std::string& title : titles_) book_.text(title);
        for (const ScheduledJob& entry : solved_.result.schedule) write_row(entry);
        book_.make_table(titles_.size());
    }

private:
    void add(std::string title, double width = 10) {
        widths_.push_back(std::max(width, static_cast<double>(std::min(title.size(), kWidestText)) + 4));
        titles_.push_back(std::move(title));
    }

    // What people read comes first, and the numbers that check needs last.
    void name_columns() {
        std::size_t longest = 0;
        for (const Job& job : solved_.instance.jobs())
            longest = std::max(longest, std::min(job.id.size(), kWidestText));
        add("job", static_cast<double>(longest) + 2);
        add("machine");
        if (solved_.named()) add("machine_name");
        for (const char* title : solved_.dated() ? std::array{"starts_at", "ends_at", "due_at"} : kNumbers)
            add(title, solved_.dated() ? kDateWidth : 10);
        add("tardy");
        carried_ = std::min(others_.titles.size(), limits::kColumns - titles_.size() - kNumbers.size() - 1);
        for (std::size_t at = 0; at < carried_; ++at) {
            longest = 0;
            for (const auto& row : others_.rows)
                longest = std::max(longest, at < row.size() ? std::min(row[at].text.size(), kWidestText) : 0);
            add(others_.titles[at] + (is_schedule_field(others_.titles[at]) ? " (list)" : ""),
                static_cast<double>(std::max<std::size_t>(longest + 2, 16)));
        }
        for (std::size_t at = 0; at < kNumbers.size() && solved_.dated(); ++at) add(kNumbers.at(at));
        if (released_) add("release_date");
    }

    void write_row(const ScheduledJob& entry) {
        const Job& job = solved_.job(entry);
        const Terms terms = solved_.terms(entry);
        const bool due = solved_.words().has_due_date(terms);
        const auto write_numbers = [&] {
            book_.number(entry.start);
            book_.number(entry.end);
            due ? book_.number(terms.due_date) : book_.text("");
        };
        book_.begin_row(entry.tardy ? Look::marked : Look::plain);
        book_.text(job.id);
        book_.number(Decimal(entry.machine));
        if (solved_.named()) book_.text(solved_.machine_name(entry.machine));
        if (solved_.dated()) {
            book_.date(solved_.starts_at(entry));
            book_.date(solved_.ends_at(entry));
            due ? book_.date(solved_.due_at(entry)) : book_.text("");
        } else {
            write_numbers();
        }
        book_.text(entry.tardy ? "yes" : "no");
        for (std::size_t at = 0; at < carried_; ++at) {
            const auto& row = others_.rows[solved_.row(entry)];
            at < row.size() ? write_other(row[at], book_) : book_.text("");
        }
        if (solved_.dated()) write_numbers();
        if (released_) book_.number(terms.release_date);
    }

    static constexpr std::array kNumbers = {"start", "end", "due_date"};

    const Solved& solved_;
    const OtherColumns& others_;
    WorkbookWriter& book_;
    bool released_;
    std::size_t carried_ = 0;
    std::vector<std::string> titles_;
    std::vector<double> widths_;
};

std::size_t name_bytes(const std::string& name) {
    const CellText cell = cell_text(name);
    if (name.find('\0') != std::string::npos) throw InputError("has a zero character");
    if (!cell.whole) throw InputError("is longer than a cell");
    return cell.most_bytes();
}

/// A failed write may also leave a gap in the middle of a sheet.
void require_same_plan(const Solved& solved, const std::string& bytes) {
    const auto stated = parse_schedule(bytes, "the workbook").entries;
    const Schedule& schedule = solved.result.schedule;
    const auto same = [&](const StatedSchedule::Entry& read, const ScheduledJob& entry) {
        return read.job == solved.job(entry).id && read.machine == entry.machine &&
               read.start == entry.start && read.end == entry.end;
    };
    if (!std::equal(stated.begin(), stated.end(), schedule.begin(), schedule.end(), same))
        throw InputError("its rows are not the plan's");
}

}  // namespace

void require_xlsx(const Instance& instance, const Shop& shop) {
    if (instance.jobs().size() > kMostJobs)
        throw InputError(fmt::format("--save: a worksheet holds {} jobs at most; save as .csv", kMostJobs));
    std::size_t carried = 0;
    for (const auto& row : shop.other_columns.rows) {
        std::size_t bytes = shop.other_columns.titles.size() * kCellBytes;
        for (const OtherColumns::Value& value : row) bytes += cell_text(value.text).most_bytes();
        if (bytes > limits::kSheetRowBytes / 2)
            throw InputError("--save: a job's other columns are too long for a workbook; save as .csv");
        carried += bytes;
    }
    require_readable(".xlsx", {kCellBytes, kCellBytes, name_bytes, carried}, instance, shop);
}

void write_xlsx(const Solved& solved, Sink& out) {
    std::string bytes;
    try {
        WorkbookWriter book;
        write_summary(solved, book);
        PlanSheet(solved, book).write();
        bytes = book.finish();
        require_same_plan(solved, bytes);
    } catch (const InputError&) {
        throw std::system_error(std::make_error_code(std::errc::io_error),
                                "the workbook was not saved, since it did not come out whole; make room in "
                                "the temporary folder, or raise ulimit -f");
    }
    out.write(bytes);
}

}  // namespace dfga

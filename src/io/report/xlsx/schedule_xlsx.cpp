#include <algorithm>
#include <cmath>
#include <functional>
#include <system_error>

#include "io/notation/numeral.hpp"
#include "io/report/plan_tables.hpp"
#include "io/report/readable.hpp"
#include "io/report/solved.hpp"
#include "io/report/xlsx/cell_text.hpp"
#include "io/report/xlsx/workbook_writer.hpp"
#include "io/schedule/schedule_file.hpp"
#include "model/job_rules.hpp"
#include "model/limits.hpp"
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
/// The most rows on the sheets beside the plan. The JSON has all.
constexpr std::size_t kMostTableRows = 50'000;

void write_summary(const Solved& solved, WorkbookWriter& book) {
    book.begin_sheet("Summary", {14, 120});
    auto lines = solved.summary();
    if (solved.dated())
        lines.emplace_back(
            "Numbers", "start, end and due_date count" + solved.words().unit_suffix() + " from the start");
    for (const std::string& warning : solved.warnings) lines.emplace_back("Warning", warning);
    for (const auto& [label, value] : lines) {
        book.begin_row(Look::wrapped, 1 + value.size() / 115);
        book.text(label);
        book.text(value);
    }
    book.set_up_printing(2, false);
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

double width_for(std::size_t characters) {
    return static_cast<double>(std::min(characters, kWidestText)) + 1.5;
}

void write_sheet(const char* name, const Table& table, WorkbookWriter& book) {
    std::vector<double> widths;
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        std::size_t longest = table.heading(column).size() + 2;
        for (const auto& row : table.rows) longest = std::max(longest, row[column].size());
        widths.push_back(width_for(longest));
    }
    book.begin_sheet(name, widths);
    book.begin_row(Look::heading);
    for (std::size_t column = 0; column < widths.size(); ++column) book.text(table.heading(column));
    for (const auto& row : table.rows) {
        book.begin_row(Look::plain);
        for (std::size_t column = 0; column < row.size(); ++column) {
            const bool figure = table.numeric(column) && is_plain_number({row[column]}) &&
                                row[column].size() <= kDigitsInADouble;
            figure ? book.number(leading_double(row[column])) : book.text(row[column]);
        }
    }
    book.make_table(widths.size());
    book.begin_row(Look::plain);
    book.begin_row(Look::plain);
    book.text(table.note);
    book.set_up_printing(widths.size(), true);
}

/// What people read comes first and is printed, a machine to a page. The rest is for check and for scripts.
class PlanSheet {
public:
    PlanSheet(const Solved& solved, WorkbookWriter& book)
        : solved_(solved), others_(solved.shop.other_columns), book_(book) {}

    void write() {
        add_plan_columns();
        const std::size_t own = columns_.size();
        for (const Column& column : columns_) own_titles_.push_back(column.title);
        add_carried_columns(false);
        const std::size_t printed = std::min(columns_.size(), own + kMostPrintedOfTheList);
        add_carried_columns(true);
        add_columns_for_scripts();
        std::vector<double> widths;
        for (const Column& column : columns_) widths.push_back(column.width);
        book_.begin_sheet("Plan", widths);
        book_.begin_row(Look::heading, 3);
        for (const Column& column : columns_) book_.text(column.title);
        std::vector<std::uint32_t> breaks;
        const Schedule& schedule = solved_.result.schedule;
        for (std::uint32_t row = 0; row < schedule.size(); ++row) {
            if (row > 0 && schedule[row].machine != schedule[row - 1].machine) breaks.push_back(row + 1);
            book_.begin_row(schedule[row].tardy ? Look::marked : Look::plain);
            for (const Column& column : columns_) column.write(schedule[row]);
        }
        book_.make_table(columns_.size());
        book_.set_up_printing(printed, true, std::move(breaks));
    }

private:
    using Entry = const ScheduledJob&;
    struct Column {
        std::string title;
        double width;
        std::function<void(Entry)> write;
    };
    /// More would make the print too small to read.
    static constexpr std::size_t kMostPrintedOfTheList = 10;
    static constexpr std::size_t kMostOwnColumns = 20;

    void add(std::string title, double width, std::function<void(Entry)> write) {
        // Titles wrap, so that the print stays large.
        std::size_t longest = title.size() / 2;
        for (std::size_t word = 0; const char c : title)
            longest = std::max(longest, word = c == ' ' ? 0 : word + 1);
        width = std::max(width, width_for(longest));
        columns_.push_back({std::move(title), width, std::move(write)});
    }
    template <class Text>
    void add_text(const std::string& title, Text text) {
        std::size_t longest = 0;
        for (Entry entry : solved_.result.schedule)
            longest = std::max(longest, std::string(text(entry)).size());
        add(title, width_for(longest), [this, text](Entry entry) { book_.text(text(entry)); });
    }
    [[nodiscard]] bool is_due(Entry entry) const {
        return solved_.words().has_due_date(solved_.terms(entry));
    }

    void add_numbers() {
        add("start", 10, [this](Entry entry) { book_.number(entry.start); });
        add("end", 10, [this](Entry entry) { book_.number(entry.end); });
        add("due_date", 10, [this](Entry entry) {
            is_due(entry) ? book_.number(solved_.terms(entry).due_date) : book_.text("");
        });
    }

    // What is due at midnight is due on the day before.
    void write_due(Entry entry) {
        const Instant due = solved_.due_at(entry);
        if (!is_due(entry)) return book_.text("");
        due == day_of(due) ? book_.day(day_of(due) - std::chrono::days(1)) : book_.date(due);
    }

    void add_plan_columns() {
        add_text("job", [this](Entry entry) -> const std::string& { return solved_.job(entry).id; });
        add("machine", 0, [this](Entry entry) { book_.number(Decimal(entry.machine)); });
        if (solved_.named())
            add_text("machine_name", [this](Entry entry) { return solved_.machine_name(entry.machine); });
        if (solved_.dated()) {
            add("starts_at", kDateWidth, [this](Entry entry) { book_.date(solved_.starts_at(entry)); });
            add("ends_at", kDateWidth, [this](Entry entry) { book_.date(solved_.ends_at(entry)); });
            const bool timed = std::ranges::any_of(solved_.shop.timeline.dates, [](const RowDates& each) {
                return each.due != day_of(each.due);
            });
            add("due_by", timed ? kDateWidth : 15, [this](Entry entry) { write_due(entry); });
        } else {
            add_numbers();
        }
        add_text("tardy", [](Entry entry) { return entry.tardy ? "yes" : "no"; });
        if (!solved_.result.broken.empty())
            add_text("broken", [this](Entry entry) { return solved_.is_broken(entry) ? "yes" : "no"; });
        if (solved_.has_families())
            add_text("family",
                     [this](Entry entry) -> const std::string& { return family_of(solved_.job(entry)); });
        if (solved_.instance.has_setups() && solved_.shop.timeline.unit)
            add_text("set-up takes", [this](Entry entry) {
                return entry.setup > 0 ? solved_.words().span(nanos(entry.setup)) : "";
            });
        if (solved_.instance.has_setups() && !solved_.shop.timeline.unit) add_setups();
    }

    void add_setups() {
        add("setup", 0, [this](Entry entry) { book_.number(entry.setup); });
    }

    void add_carried_columns(bool repeated) {
        for (std::size_t at = 0; at < std::min(others_.titles.size(), limits::kColumns - kMostOwnColumns);
             ++at) {
            if (others_.repeated[at] != repeated) continue;
            std::size_t longest = 0;
            for (const auto& row : others_.rows) {
                if (at < row.size())
                    longest = std::max(longest, row[at].kind == CellKind::date  ? 10
                                                : is_serial({"", row[at].kind}) ? 16
                                                                                : row[at].text.size());
            }
            const std::string& title = others_.titles[at];
            const bool taken = is_schedule_field(title) ||
                               std::ranges::count(own_titles_, lower_case(title)) > 0 ||
                               (lower_case(title) == "setup" && solved_.instance.has_setups());
            add(title + (taken ? " (list)" : ""), width_for(longest), [this, at](Entry entry) {
                const auto& row = others_.rows[solved_.row(entry)];
                at < row.size() ? write_other(row[at], book_) : book_.text("");
            });
        }
    }

    void add_columns_for_scripts() {
        if (solved_.dated()) {
            add("due_at", kDateWidth,
                [this](Entry entry) { is_due(entry) ? book_.date(solved_.due_at(entry)) : book_.text(""); });
            add_numbers();
        }
        if (solved_.released())
            add("release_date", 0, [this](Entry entry) { book_.number(solved_.terms(entry).release_date); });
        if (solved_.instance.has_setups() && solved_.shop.timeline.unit) add_setups();
    }

    const Solved& solved_;
    const OtherColumns& others_;
    WorkbookWriter& book_;
    std::vector<Column> columns_;
    std::vector<std::string> own_titles_;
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
        write_sheet("Late", late_table(solved, kMostTableRows), book);
        write_sheet("Load", load_table(solved, kMostTableRows), book);
        if (solved.shop.changes) write_sheet("Changes", changes_table(solved, kMostTableRows), book);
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

#include <algorithm>

#include "io/schedule/schedule_file.hpp"
#include "io/values/numeral.hpp"
#include "model/limits.hpp"
#include "report/solved.hpp"
#include "report/xlsx/workbook_writer.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Look = WorkbookWriter::Look;

constexpr std::size_t kMostJobs = 1'048'575;
constexpr double kDateWidth = 22;
constexpr std::size_t kWidestText = 40;

void write_summary(const Solved& solved, WorkbookWriter& book) {
    book.begin_sheet("Summary", {14, 120});
    auto lines = solved.summary();
    if (solved.dated())
        lines.emplace_back("Numbers",
                           "start, end and due_date count" + solved.unit_suffix() + " from the start");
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
        const double number = std::strtod(value.text.c_str(), nullptr);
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
        const Timeline& timeline = solved_.shop.timeline;
        const auto write_numbers = [&] {
            for (const Decimal time : {entry.start, entry.end, job.due_date}) book_.number(time);
        };
        book_.begin_row(entry.tardy ? Look::marked : Look::plain);
        book_.text(job.id);
        book_.number(Decimal(entry.machine));
        if (solved_.named()) book_.text(solved_.machine_name(entry.machine));
        if (solved_.dated()) {
            for (const Instant instant :
                 {timeline.start_of(entry), timeline.ends_at(entry.end), timeline.due_at[entry.job]})
                book_.date(instant);
        } else {
            write_numbers();
        }
        book_.text(entry.tardy ? "yes" : "no");
        for (std::size_t at = 0; at < carried_; ++at) {
            const auto& row = others_.rows[entry.job];
            at < row.size() ? write_other(row[at], book_) : book_.text("");
        }
        if (solved_.dated()) write_numbers();
        if (released_) book_.number(job.release_date);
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

}  // namespace

void require_xlsx(std::size_t jobs) {
    if (jobs > kMostJobs)
        throw InputError(fmt::format("--save: a worksheet holds {} jobs at most; save as .csv", kMostJobs));
}

void write_xlsx(const Solved& solved, Sink& out) {
    WorkbookWriter book;
    write_summary(solved, book);
    PlanSheet(solved, book).write();
    out.write(book.finish());
}

}  // namespace dfga

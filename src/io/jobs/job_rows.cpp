#include "io/jobs/job_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "io/values/numeral.hpp"
#include "model/exact.hpp"
#include "model/job_index.hpp"
#include "model/limits.hpp"
#include "model/problem.hpp"
#include "support/huge_pages.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

Decimal& field(Job& job, Role role) {
    return role == Role::processing_time ? job.processing_time
           : role == Role::due_date      ? job.due_date
                                         : job.weight;
}

/// As in 20270301.
bool is_compact_date(Decimal value) {
    if (value.places() != 0 || value < 19'900'101 || value > 20'991'231) return false;
    const auto digits = static_cast<unsigned>(value.units());
    return std::chrono::year_month_day(std::chrono::year(static_cast<int>(digits / 10'000)),
                                       std::chrono::month(digits / 100 % 100), std::chrono::day(digits % 100))
        .ok();
}

class JobRowReader {
public:
    JobRowReader(const TableShape& shape, std::optional<DecimalMark> given_mark)
        : shape_(shape), rows_(*shape.rows), given_mark_(given_mark) {}

    JobList read() {
        make_room();
        for (Row row; next_job(row);) add(row);
        if (list_.jobs.empty()) refuse(rows_.place(), "there are no jobs below the header");
        settle_ambiguous_numbers();
        drop_totals_row();
        check_whole_list();
        list_.columns = describe(shape_);
        return std::move(list_);
    }

private:
    /// A number such as 1.234, which waits for the rest of the file.
    struct Doubt {
        std::size_t job;
        Role role;
        WrittenNumber number;
    };

    /// A very long file is counted first, so that neither too many jobs nor blank lines take up memory.
    void make_room() {
        std::size_t count = rows_.most_rows();
        if (std::cmp_greater(count, limits::kJobs / 4)) {
            count = 0;
            for (Row row; next_job(row);) {
                if (std::cmp_greater(++count, limits::kJobs)) {
                    refuse(rows_.place(row.line),
                           fmt::format("the list is past the limit of {} jobs", limits::kJobs));
                }
            }
            rows_.rewind();
        }
        reserve_large(list_.jobs, count);
        reserve_large(lines_, count);
    }

    bool next_job(Row& row) {
        while (rows_.next(row)) {
            if (row.line >= shape_.first_line && !is_comment(row)) return true;
        }
        return false;
    }

    /// "#12,3,9" is the job #12, and "# 12,3,9" is a comment.
    [[nodiscard]] bool is_comment(const Row& row) const {
        if (!starts_as_comment(row)) return false;
        const std::string_view first = row.at(0).text;
        const std::size_t after_mark = first.find_first_not_of("#%/`");
        if (shape_.column(Role::job) != 0 || after_mark == std::string_view::npos || first[after_mark] == ' ')
            return true;
        return !is_number(shape_.cell(row, Role::processing_time)) &&
               !is_number(shape_.cell(row, Role::due_date));
    }

    [[nodiscard]] std::string place(std::size_t line, Role role) const {
        return fmt::format("{} ({})", rows_.place(line, shape_.column(role).value_or(0)), role_name(role));
    }

    void add(const Row& row) {
        check_width(row);
        Job job;
        job.id = shape_.column(Role::job) ? shape_.cell(row, Role::job).text
                                          : std::to_string(list_.jobs.size() + 1);
        if (job.id.empty()) refuse(place(row.line, Role::job), "the cell is empty; every job needs an id");
        for (const Role role : {Role::processing_time, Role::due_date, Role::weight}) {
            if (shape_.column(role)) field(job, role) = number(row, role);
        }
        require_none(row, Role::release_date, "dfga has every job ready at time 0");
        require_none(row, Role::setup_time, "dfga has no setup times, so add them to the processing times");
        require_none(row, Role::predecessors, "dfga takes jobs to be independent");
        if (starts_as_comment(row) && marked_rows_++ == 0) first_marked_line_ = row.line;
        list_.jobs.push_back(std::move(job));
        lines_.push_back(row.line);
    }

    void check_width(const Row& row) const {
        const char separator = rows_.separator();
        const std::size_t width = row.width();
        if (separator == Rows::kCells || width == shape_.width || row.at(shape_.width).text.starts_with('#'))
            return;
        // Between spaces, a missing cell would move the later ones left.
        if (width < shape_.width && (separator != ' ' || width < 2)) return;
        const char* const advice =
            separator == ',' ? "put quotation marks round a value that holds a comma"
            : separator == ' '
                ? "between spaces no cell may be empty, and one with a space needs quotation marks"
                : "check the separators";
        refuse(rows_.place(row.line),
               fmt::format("the row has {} but {} are named; {}, or name each with --columns",
                           counted(static_cast<long long>(width), "cell"), shape_.width, advice));
    }

    Decimal number(const Row& row, Role role) {
        const Cell cell = shape_.cell(row, role);
        WrittenNumber number;
        try {
            number = read_number(cell);
        } catch (const InputError& error) {
            refuse(place(row.line, role), error.what());
        }
        if (role != Role::due_date && number.value.units() < 0) {
            refuse(place(row.line, role), quote(cell.text) + " is negative");
        }
        if (number.ambiguous) {
            doubts_.push_back({list_.jobs.size(), role, number});
        } else if (number.mark) {
            if (given_mark_ && number.mark != given_mark_) {
                refuse(place(row.line, role), fmt::format("{} does not fit --decimal-mark {}",
                                                          quote(cell.text), name_of(*given_mark_)));
            }
            mark_seen_.at(static_cast<std::size_t>(*number.mark)) = true;
        }
        return number.value;
    }

    void require_none(const Row& row, Role role, std::string_view reason) const {
        const Cell cell = shape_.cell(row, role);
        if (cell.text.empty() && cell.kind != CellKind::uncomputed) return;
        if (cell.text == "-" || (is_number(cell) && read_number(cell).value == 0)) return;
        refuse(place(row.line, role), fmt::format("{} cannot be honoured: {}. To solve without this column, "
                                                  "remove it or skip it with --columns",
                                                  quote(cell.text), reason));
    }

    [[nodiscard]] std::optional<DecimalMark> decimal_mark() const {
        const auto [point, comma] = mark_seen_;
        if (given_mark_) return given_mark_;
        if (point != comma) return point ? DecimalMark::point : DecimalMark::comma;
        const bool all_points = std::all_of(doubts_.begin(), doubts_.end(), [](const Doubt& doubt) {
            return doubt.number.mark == DecimalMark::point;
        });
        // Programs that write decimal commas do not separate by commas or spaces.
        const bool point_usual = rows_.separator() == ',' || rows_.separator() == ' ';
        if (!point && all_points && point_usual) return DecimalMark::point;
        return std::nullopt;
    }

    void settle_ambiguous_numbers() {
        const auto mark = decimal_mark();
        for (const Doubt& doubt : doubts_) {
            if (!mark) {
                const DecimalMark other =
                    doubt.number.mark == DecimalMark::point ? DecimalMark::comma : DecimalMark::point;
                const std::string large = with_mark(doubt.number, other).to_string();
                const std::string written =
                    std::string(large).insert(large.size() - 3, other == DecimalMark::point ? "," : ".");
                refuse(place(lines_[doubt.job], doubt.role),
                       fmt::format("{} could be {} or {}; give --decimal-mark point or --decimal-mark comma",
                                   quote(written), doubt.number.value.to_string(), large));
            }
            field(list_.jobs[doubt.job], doubt.role) = with_mark(doubt.number, *mark);
        }
    }

    void drop_totals_row() {
        const Job& last = list_.jobs.back();
        const std::string id = lower_case(last.id);
        if (!id.starts_with("total") && !id.starts_with("sum") && id != "grand total") return;
        Int128 others = -nanos(last.processing_time);
        for (const Job& job : list_.jobs) others += nanos(job.processing_time);
        if (list_.jobs.size() < 3 || others != nanos(last.processing_time)) return;
        list_.warnings.push_back(rows_.place(lines_.back()) + ": skipped as a row of totals");
        list_.jobs.pop_back();
    }

    void check_whole_list() {
        const std::vector<Job>& jobs = list_.jobs;
        if (const auto repeat = JobIndex(jobs).repeat()) {
            refuse(place(lines_[repeat->second], Role::job),
                   fmt::format("the id {} is already on line {}", quote(jobs[repeat->first].id),
                               lines_[repeat->first]));
        }
        if (shape_.stated_jobs && *shape_.stated_jobs != jobs.size()) {
            refuse(rows_.place(), fmt::format("the count above the rows says {} jobs, but {} follow",
                                              *shape_.stated_jobs, jobs.size()));
        }
        if (shape_.stated_jobs && shape_.width == 2) {
            list_.warnings.push_back(rows_.place() +
                                     ": the line above the jobs was read as their count, not as a job");
        }
        if (marked_rows_ > 0 && marked_rows_ < jobs.size()) {
            list_.warnings.push_back(rows_.place(first_marked_line_) +
                                     ": read as a job; to make it a comment, put a space after the mark");
        }
        const auto dated = [](const Job& job) {
            return is_compact_date(job.due_date) && job.processing_time < 10'000;
        };
        if (std::all_of(jobs.begin(), jobs.end(), dated)) {
            refuse(
                place(lines_.front(), Role::due_date),
                fmt::format("{} and the other due dates look like calendar dates; give numbers from time 0",
                            quote(jobs.front().due_date.to_string())));
        }
        try {
            scale_of(jobs);
        } catch (const InputError& error) {
            refuse(rows_.place(), error.what());
        }
    }

    const TableShape& shape_;
    Rows& rows_;
    std::optional<DecimalMark> given_mark_;
    JobList list_;
    std::vector<std::size_t> lines_;
    std::vector<Doubt> doubts_;
    std::array<bool, 2> mark_seen_{};
    std::size_t marked_rows_ = 0;
    std::size_t first_marked_line_ = 0;
};

}  // namespace

JobList read_job_rows(const TableShape& shape, std::optional<DecimalMark> given_mark) {
    return JobRowReader(shape, given_mark).read();
}

}  // namespace dfga

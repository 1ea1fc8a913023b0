#include "io/jobs/job_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/jobs/other_columns.hpp"
#include "io/jobs/plausibility.hpp"
#include "io/jobs/row_kind.hpp"
#include "io/jobs/tally.hpp"
#include "io/jobs/totals.hpp"
#include "io/jobs/unused_columns.hpp"
#include "io/roles/assignment.hpp"
#include "io/values/job_values.hpp"
#include "model/limits.hpp"
#include "support/huge_pages.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kJobsThatRarelyAddUp = 4;

class JobRowReader {
public:
    JobRowReader(const TableLayout& layout, const ListOptions& options)
        : layout_(layout),
          rows_(*layout.rows),
          values_(layout, options.reading.decimal_mark, options.timekeeping),
          unused_(layout),
          keep_others_(options.keep_other_columns) {}

    JobList read() {
        make_room();
        for (Row row; rows_.next(row);) {
            if (row.line >= layout_.first_line) take(row);
        }
        if (list_.jobs.empty()) refuse(rows_.place(), "there are no jobs below the header");
        JobTimes::Settled times = values_.settle(list_.jobs, lines_);
        list_.timeline = std::move(times.timeline);
        list_.machine_ready = std::move(times.machine_ready);
        list_.converted = times.converted;
        drop_totals();
        if (keep_others_) list_.other_columns = read_other_columns(layout_, lines_);
        list_.formerly_numbered = !layout_.named && layout_.column(Role::job) &&
                                  layout_.heading(Role::job).certainty != Certainty::standard;
        report();
        list_.warnings.insert(list_.warnings.end(), times.warnings.begin(), times.warnings.end());
        check_whole_list(list_, layout_, lines_);
        return std::move(list_);
    }

private:
    /// A row that is a sum if the numbers say so, which they can only once their decimal mark is known.
    struct PossibleTotal {
        std::size_t job;
        TotalsLabel label;
        /// What is wrong with it as a job.
        std::string fault;
    };

    /// A very long file is counted first, so that neither too many jobs nor blank lines take up memory.
    void make_room() {
        std::size_t count = rows_.most_rows();
        if (std::cmp_greater(count, limits::kJobs / 4)) {
            count = 0;
            for (Row row; rows_.next(row);) {
                if (row.line < layout_.first_line || kind_of(row, layout_) > RowKind::marked_job) continue;
                if (std::cmp_greater(++count, limits::kJobs))
                    refuse(rows_.place(row.line),
                           fmt::format("the list is past the limit of {} jobs", limits::kJobs));
            }
            rows_.rewind();
        }
        reserve_large(list_.jobs, count);
        reserve_large(lines_, count);
    }

    void take(Row& row) {
        const RowKind kind = kind_of(row, layout_);
        if (kind == RowKind::commented_job) commented_.add(row.line);
        if (kind == RowKind::doubtful_comment) doubtful_.add(row.line);
        if (kind > RowKind::marked_job) return;
        if (kind == RowKind::marked_job) marked_.add(row.line);
        if (row.hidden) hidden_.add(row.line);
        Job job;
        try {
            check_width(row);
            job = values_.read(row, list_.jobs.size());
        } catch (const InputError& error) {
            take_faulty(row, error.what());
            return;
        }
        // Only the largest time so far can be a sum, which spares nearly all rows the look at their words.
        if (job.processing_time > longest_ || list_.jobs.size() == after_total_ + 1 ||
            values_.last_is_unsettled()) {
            const TotalsLabel label = totals_label(row, layout_);
            if (label != TotalsLabel::none)
                return add_possible_total(std::move(job), row, {list_.jobs.size(), label, ""});
            longest_ = std::max(longest_, job.processing_time);
        }
        unused_.observe(row);
        list_.jobs.push_back(std::move(job));
        lines_.push_back(row.line);
    }

    void add_possible_total(Job job, const Row& row, PossibleTotal total) {
        // "Total Energies" is a customer, and its predecessors count.
        if (total.label == TotalsLabel::among_words) unused_.observe(row);
        totals_rows_.push_back(std::move(total));
        list_.jobs.push_back(std::move(job));
        lines_.push_back(row.line);
        after_total_ = list_.jobs.size();
        longest_ = 0;
    }

    /// A row that is no job may be a row of totals, or the start of another table.
    void take_faulty(Row& row, const std::string& fault) {
        const TotalsLabel label = totals_label(row, layout_);
        const Cell time = layout_.cell(row, Role::processing_time);
        const bool lacks_due_date = !is_time(layout_.cell(row, Role::due_date));
        if (label == TotalsLabel::alone && !list_.jobs.empty() && (lacks_due_date || !is_time(time))) {
            totals_.add(row.line);
            sums_restart_.push_back(after_total_ = list_.jobs.size());
            longest_ = 0;
            return;
        }
        const bool unnamed = rows_.has_comments() && layout_.cell(row, Role::job).text.empty() &&
                             layout_.cell(row, Role::due_date).text.empty();
        if (is_time(time) && (label != TotalsLabel::none || unnamed)) {
            Job job = {"", values_.read_processing_time(row, list_.jobs.size()), 0};
            return add_possible_total(std::move(job), row, {list_.jobs.size(), label, fault});
        }
        if (list_.jobs.empty() || layout_.times_in(row) > 0) throw InputError(fault);
        const bool set_apart = row.line > lines_.back() + 1;
        refuse_second_table(row);
        throw InputError(fault +
                         (set_apart ? "; if notes or another table begin here, move them elsewhere" : ""));
    }

    void refuse_second_table(Row& row) {
        constexpr int kTitleRows = 4;
        for (int seen = 0; seen < kTitleRows && layout_.times_in(row) == 0; ++seen) {
            if (is_header(row, rows_.separator())) {
                refuse(rows_.place(row.line),
                       "a second header starts a second table, and dfga reads one. If the rows below belong "
                       "to the "
                       "same list, delete this one; if not, give each table a file or a sheet of its own");
            }
            if (!rows_.next(row)) return;
        }
    }

    void check_width(const Row& row) const {
        const char separator = rows_.separator();
        const std::size_t width = row.width();
        const std::size_t named = layout_.columns.size();
        if (separator == Rows::kCells || width == named || row.at(named).text.starts_with('#')) return;
        // Between spaces, a missing cell would move the later ones left.
        if (width < named && (separator != ' ' || width < 2)) return;
        const char* const advice =
            separator == ',' ? "put quotation marks round a value that holds a comma"
            : separator == ' '
                ? "between spaces no cell may be empty, and one with a space needs quotation marks"
                : "check the separators";
        refuse(rows_.place(row.line),
               fmt::format("the row has {} but {} are named; {}, or name each with --columns",
                           counted(static_cast<long long>(width), "cell"), named, advice));
    }

    void drop_totals() {
        std::vector<Job>& jobs = list_.jobs;
        std::vector<Instant>& due_at = list_.timeline.due_at;
        RunningSum all;
        RunningSum group;
        auto possible = totals_rows_.begin();
        auto restart = sums_restart_.begin();
        std::size_t kept = 0;
        for (std::size_t at = 0; at < jobs.size(); ++at) {
            for (; restart != sums_restart_.end() && *restart <= at; ++restart) group = {};
            const Decimal time = jobs[at].processing_time;
            if (possible != totals_rows_.end() && possible->job == at) {
                const PossibleTotal& row = *possible++;
                if (group.matches(time, row.label) || all.matches(time, row.label)) {
                    totals_.add(lines_[at]);
                    group = {};
                    continue;
                }
                if (!row.fault.empty()) throw InputError(row.fault);
                if (row.label == TotalsLabel::alone) false_totals_.add(lines_[at]);
            }
            const bool last_of_many = at + 1 == jobs.size() && kept > kJobsThatRarelyAddUp;
            if (last_of_many && time > 0 && all.matches(time, TotalsLabel::none))
                unnamed_total_.add(lines_[at]);
            if (values_.rounded_up(at)) list_.rounded_up.push_back(kept);
            if (values_.rounded_down(at)) list_.rounded_down.push_back(kept);
            all.add(time);
            group.add(time);
            if (kept != at) jobs[kept] = std::move(jobs[at]);
            if (!due_at.empty()) due_at[kept] = due_at[at];
            lines_[kept++] = lines_[at];
        }
        if (kept < jobs.size() && !layout_.column(Role::job)) number_jobs(jobs);
        jobs.resize(kept);
        lines_.resize(kept);
        if (!due_at.empty()) due_at.resize(kept);
    }

    void report() {
        std::vector<std::string>& warnings = list_.warnings = layout_.warnings;
        list_.columns = describe(layout_);
        unused_.report(list_);
        if (commented_.count > 0) list_.columns += "; commented out: " + commented_.lines(rows_);
        totals_.warn(rows_, "skipped as a row of totals", warnings);
        false_totals_.warn(
            rows_, "named like a total, but read as a job, since it is not the sum of the others", warnings);
        unnamed_total_.warn(rows_, "read as a job, although its processing time is the total of all others",
                            warnings);
        doubtful_.warn(rows_, "skipped as a comment, although it looks like a job", warnings);
        hidden_.warn(
            rows_,
            "hidden or filtered out, but read all the same; delete the rows that are not to be scheduled",
            warnings);
        if (marked_.count < list_.jobs.size())
            marked_.warn(rows_, "read as a job; to make it a comment, put a space after the mark", warnings);
    }

    const TableLayout& layout_;
    Rows& rows_;
    JobValues values_;
    UnusedColumns unused_;
    bool keep_others_;
    JobList list_;
    std::vector<std::size_t> lines_;

    std::vector<PossibleTotal> totals_rows_;
    std::vector<std::size_t> sums_restart_;
    std::size_t after_total_ = 0;
    Decimal longest_;

    Tally totals_;
    Tally false_totals_;
    Tally unnamed_total_;
    Tally marked_;
    Tally commented_;
    Tally doubtful_;
    Tally hidden_;
};

}  // namespace

JobList read_job_rows(const TableLayout& layout, const ListOptions& options) {
    return JobRowReader(layout, options).read();
}

}  // namespace dfga

#include "io/jobs/job_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "io/jobs/alternatives.hpp"
#include "io/jobs/families.hpp"
#include "io/jobs/ids.hpp"
#include "io/jobs/missing_ids.hpp"
#include "io/jobs/other_columns.hpp"
#include "io/jobs/plausibility.hpp"
#include "io/jobs/row_faults.hpp"
#include "io/jobs/row_kind.hpp"
#include "io/jobs/row_notes.hpp"
#include "io/jobs/skipped_values.hpp"
#include "io/jobs/survey.hpp"
#include "io/jobs/totals.hpp"
#include "io/jobs/unused_columns.hpp"
#include "io/values/eligibility.hpp"
#include "io/values/job_values.hpp"
#include "io/values/time_lists.hpp"
#include "model/limits.hpp"
#include "support/huge_pages.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

class JobRowReader {
public:
    JobRowReader(const TableLayout& layout, const SkippedValues& skipped, const ListOptions& options,
                 Doubts& doubts)
        : layout_(layout),
          rows_(*layout.rows),
          options_(options),
          doubts_(doubts),
          skipped_(skipped),
          values_(layout, options.reading.decimal_mark, options.timekeeping, options.weight_of),
          unused_(layout),
          eligibility_(layout, options.any_machines, options.capabilities.get()) {}

    JobList read(Survey* survey) {
        make_room();
        for (const std::size_t line : layout_.jobs_above) {
            if (!skips(line)) notes_.above_table.add(line);
        }
        for (Row row; rows_.next(row);) {
            if (row.line >= layout_.first_line && !skips(row.line)) take(row);
        }
        if (list_.jobs.empty()) refuse(rows_.place(), "there are no jobs below the header");
        doubt_roles(layout_, doubts_);
        JobTimes::Settled times = values_.settle(list_.jobs, lines_, options_.setups.get(), doubts_);
        const bool by_machine = layout_.times_by_machine || notes_.time_lists;
        list_.timeline = std::move(times.timeline);
        list_.machine_ready = std::move(times.machine_ready);
        list_.converted = times.converted;
        list_.max_late = times.max_late;
        list_.freeze = times.freeze;
        list_.speeds = options_.speeds;
        list_.pauses = std::move(times.pauses);
        list_.machine_names = options_.reading.machine_names.empty() ? eligibility_.learnt_names()
                                                                     : options_.reading.machine_names;
        drop_totals(by_machine);
        if (eligibility_.applies() || by_machine) join_entries_of_lines(list_, lines_);
        if (!layout_.column(Role::job) && by_machine) number_jobs(list_.jobs);
        if (options_.keep_other_columns)
            list_.other_columns = read_other_columns(
                layout_, lines_,
                options_.timekeeping.date_order ? options_.timekeeping.date_order : times.date_order,
                day_of(options_.timekeeping.start.value_or(Instant())));
        list_.columns = describe(layout_);
        if (list_.skipped > 0)
            list_.columns += fmt::format("; {} skipped by --skip-where",
                                         counted(static_cast<long long>(list_.skipped), "row"));
        unused_.report(list_, options_.timekeeping, doubts_);
        eligibility_.report(doubts_);
        notes_.report(layout_, list_, doubts_);
        doubt_missing_ids(layout_, lines_, doubts_);
        name_former_ids();
        if (options_.reading.alternatives) join_rows_of_ids(list_, layout_, lines_);
        if (eligibility_.applies() || by_machine)
            drop_needless_alternatives(list_.jobs, layout_.directions->machines().count());
        check_ids(list_, layout_, lines_, doubts_);
        check_count(list_, layout_, skips(layout_.stated_line), doubts_);
        check_values(list_, layout_, values_, options_.top_speed(), doubts_);
        take_setups(list_, layout_, options_, times, lines_, doubts_);
        if (values_.has_rules() || options_.setups || list_.max_late) {
            for (const std::size_t line : lines_) list_.places.push_back(rows_.place(line));
        }
        if (survey != nullptr) {
            survey->columns = survey_columns(layout_, lines_);
            survey_reading(layout_, options_, values_, times, *survey);
        }
        return std::move(list_);
    }

private:
    [[nodiscard]] bool skips(std::size_t line) const {
        return options_.skipped_rows.has(rows_.number_of(line));
    }
    [[nodiscard]] bool keeps(std::size_t line, RowGroup group) const {
        return options_.kept_rows.has(group) || options_.kept_rows.has(rows_.number_of(line));
    }

    /// For a row of that group which is read unless the flags say otherwise. Returns whether it is.
    bool admits(std::size_t line, RowGroup group, Tally& tally) {
        if (keeps(line, group)) return true;
        if (options_.skipped_rows.has(group)) return false;
        tally.add(line);
        return true;
    }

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
        const RowKind kind =
            options_.kept_rows.has(rows_.number_of(row.line)) ? RowKind::job : kind_of(row, layout_);
        if (kind == RowKind::commented_job) notes_.commented.add(row.line);
        if (kind == RowKind::doubtful_comment && !options_.skipped_rows.has(RowGroup::comments))
            notes_.doubtful.add(row.line);
        if (kind > RowKind::marked_job) return;
        if (skipped_.has(row)) return void(++list_.skipped);
        if (kind == RowKind::marked_job && !admits(row.line, RowGroup::comments, notes_.marked)) return;
        if (row.hidden && !admits(row.line, RowGroup::hidden, notes_.hidden)) return;
        if (continuations_.continues_a_job(row)) {
            unused_.observe_continuation(row);
            return notes_.continued.add(row.line);
        }
        if (layout_.cell(row, Role::processing_time).merged && !layout_.form(Role::processing_time).settled)
            notes_.merged.add(row.line);
        Job job;
        try {
            check_width(row, layout_, list_.jobs.empty());
            if (layout_.times_by_machine || is_time_list(layout_.cell(row, Role::processing_time)))
                return take_times_by_machine(row);
            std::vector<std::int32_t> machines =
                eligibility_.applies() ? eligibility_.read(row) : std::vector<std::int32_t>();
            job = values_.read(row, list_.jobs.size());
            if (!machines.empty()) job.alternatives = {{std::move(machines), 0, 0}};
        } catch (const InputError& error) {
            take_faulty(row, error.what());
            return;
        }
        if (const Cell id = layout_.cell(row, Role::job); id.kind >= CellKind::number && job.id != id.text)
            stored_ids_.emplace(row.line, id.text);
        if (totals_.could_be_sum(list_.jobs.size(), job.processing_time) || values_.last_is_unsettled()) {
            const TotalsLabel label =
                keeps(row.line, RowGroup::totals) ? TotalsLabel::none : totals_label(row, layout_);
            if (label != TotalsLabel::none)
                return add_possible_total(std::move(job), row, {list_.jobs.size(), label, ""});
            totals_.add_job(job.processing_time);
        }
        unused_.observe(row);
        values_.accept(row);
        list_.jobs.push_back(std::move(job));
        lines_.push_back(row.line);
    }

    /// An entry for each machine, read as if that machine's time were the row's only one.
    void take_times_by_machine(const Row& row) {
        if (!keeps(row.line, RowGroup::totals) && totals_label(row, layout_) == TotalsLabel::alone)
            return note_total(row.line);
        Row alone = row;
        alone.cells.resize(std::max(alone.cells.size(), layout_.columns.size()));
        if (!layout_.times_by_machine) notes_.time_lists.add(row.line);
        for (const auto& [machine, time] : times_by_machine(row, layout_, eligibility_.read(row))) {
            alone.cells[layout_.column(Role::processing_time).value_or(0)] = time;
            list_.jobs.emplace_back(values_.read(alone, list_.jobs.size())).alternatives = {
                {{machine}, 0, 0}};
            lines_.push_back(row.line);
            values_.accept(alone);
        }
        unused_.observe(row);
    }

    void note_total(std::size_t line) {
        if (!options_.skipped_rows.has(RowGroup::totals)) notes_.totals.add(line);
    }

    void add_possible_total(Job job, const Row& row, Totals::Candidate total) {
        // "Total Energies" is a customer, and its predecessors count.
        if (total.label == TotalsLabel::among_words) unused_.observe(row);
        totals_.add(std::move(total));
        list_.jobs.push_back(std::move(job));
        lines_.push_back(row.line);
    }

    /// A row that is no job may be a row of totals, or the start of another table.
    void take_faulty(Row& row, const std::string& fault) {
        if (!lines_.empty() && lines_.back() == row.line) throw InputError(fault);
        const TotalsLabel label = totals_label(row, layout_);
        const Cell time = layout_.cell(row, Role::processing_time);
        const bool lacks_due_date = !is_time(layout_.cell(row, Role::due_date));
        if (label == TotalsLabel::alone && !list_.jobs.empty() && (lacks_due_date || !is_time(time))) {
            note_total(row.line);
            totals_.end_group(list_.jobs.size());
            return;
        }
        const bool unnamed = rows_.has_comments() && layout_.cell(row, Role::job).text.empty() &&
                             layout_.cell(row, Role::due_date).text.empty();
        if (is_time(time) && !layout_.times_by_machine && (label != TotalsLabel::none || unnamed)) {
            Job job = {"", values_.read_processing_time(row, list_.jobs.size()), 0};
            return add_possible_total(std::move(job), row,
                                      {list_.jobs.size(), label, with_skip_hint(fault, row, layout_)});
        }
        refuse_row(row, layout_, fault, lines_.empty() ? 0 : lines_.back());
    }

    void drop_totals(bool by_machine) {
        std::vector<Job>& jobs = list_.jobs;
        std::vector<RowDates>& dates = list_.timeline.dates;
        std::size_t kept = 0;
        for (std::size_t at = 0; at < jobs.size(); ++at) {
            const Totals::Verdict verdict =
                totals_.judge(at, jobs[at].processing_time, at + 1 == jobs.size());
            if (verdict.total) {
                note_total(lines_[at]);
                continue;
            }
            if (verdict.named_like_total) notes_.false_totals.add(lines_[at]);
            if (verdict.sum_of_all && !by_machine && !keeps(lines_[at], RowGroup::totals))
                notes_.unnamed_totals.add(lines_[at]);
            if (values_.rounded_up(at)) list_.rounded_up.push_back(kept);
            if (values_.rounded_down(at)) list_.rounded_down.push_back(kept);
            if (kept != at) jobs[kept] = std::move(jobs[at]);
            if (!dates.empty()) dates[kept] = dates[at];
            lines_[kept++] = lines_[at];
        }
        if (kept < jobs.size() && !layout_.column(Role::job)) number_jobs(jobs);
        jobs.resize(kept);
        lines_.resize(kept);
        if (!dates.empty()) dates.resize(kept);
    }

    void name_former_ids() {
        list_.formerly_numbered =
            layout_.column(Role::job) && layout_.certainty(Role::job) != Certainty::standard;
        list_.may_be_known_by_row = list_.formerly_numbered || layout_.is_given(Role::job);
        for (std::size_t at = 0; at < lines_.size() && !stored_ids_.empty(); ++at) {
            const auto stored = stored_ids_.find(lines_[at]);
            list_.former_ids.push_back(stored == stored_ids_.end() ? list_.jobs[at].id : stored->second);
        }
    }

    const TableLayout& layout_;
    Rows& rows_;
    const ListOptions& options_;
    Doubts& doubts_;
    const SkippedValues& skipped_;
    JobValues values_;
    UnusedColumns unused_;
    Eligibility eligibility_;
    Continuations continuations_{layout_};
    JobList list_;
    std::vector<std::size_t> lines_;

    Totals totals_;
    RowNotes notes_;
    /// By line: the numbers behind the ids that are displayed otherwise.
    std::unordered_map<std::size_t, std::string> stored_ids_;
};

}  // namespace

JobList read_job_rows(TableLayout& layout, const ListOptions& options, Doubts& doubts, Survey* survey) {
    if (options.capabilities) layout.columns[options.capabilities->column_in(layout)].consulted = true;
    const SkippedValues skipped(options.skip_where, layout);
    return JobRowReader(layout, skipped, options, doubts).read(survey);
}

}  // namespace dfga

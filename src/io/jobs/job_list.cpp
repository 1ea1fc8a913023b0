// The reader's stages in order: bytes, tables, the roles of one table's columns, then its values as jobs.
#include "io/jobs/job_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/bytes/encoding.hpp"
#include "io/bytes/file.hpp"
#include "io/bytes/foreign.hpp"
#include "io/jobs/job_rows.hpp"
#include "io/jobs/offers.hpp"
#include "io/jobs/survey.hpp"
#include "io/roles/code_page.hpp"
#include "io/roles/find_layout.hpp"
#include "io/table/delimited.hpp"
#include "io/table/json.hpp"
#include "io/table/xlsx.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

bool is_ignored(const std::string& name, const Directions& directions) {
    return std::any_of(directions.columns().begin(), directions.columns().end(),
                       [&](const NamedColumn& column) { return !column.role && column.header == name; });
}

/// A file's tables, of which one has the jobs.
class Tables {
public:
    Tables(std::vector<SourceTable> tables, bool workbook, const std::string& source,
           const ListOptions& options)
        : tables_(std::move(tables)),
          workbook_(workbook),
          source_(source),
          options_(options),
          directions_(options.reading, options.machine_names(),
                      options.setups || !options.timekeeping.setup_time.empty()) {
        forget_used_sheets();
        if (workbook_) list_sheets_as_asides();
        for (SourceTable& table : tables_) {
            for (const PlacedText& title : options.unused_in_tables)
                table.titles_elsewhere.push_back(title.text);
        }
        for (const SourceTable& table : tables_) findings_.push_back(find_layout(table, directions_));
        if (!tables_.empty() && findings_[choose()].likeness < Likeness::job_list) try_last_resorts();
    }

    JobList read(Survey* survey) {
        if (tables_.empty()) refuse(source_, "there are no jobs");
        const std::size_t chosen = choose();
        Finding& finding = findings_[chosen];
        const SourceTable& table = tables_[chosen];
        if (survey != nullptr && finding.layout.rows != nullptr)
            survey->columns = survey_columns(finding.layout);
        if (!finding.refusal.empty()) throw InputError(finding.refusal);
        Doubts doubts;
        JobList list = read_job_rows(finding.layout, options_, doubts, survey);
        if (workbook_) {
            note_other_sheets(table, list, doubts);
        } else {
            for (const Aside& aside : table.asides) note_aside(table, aside, list, doubts);
        }
        for (const auto& [title, flag] : options_.unused_in_tables) {
            if (!is_ignored(title, directions_))
                list.unused.add(title, fmt::format("{} of {}", quote_whole(title), flag),
                                {"--column", "ignore=" + title});
        }
        list.warnings = std::move(doubts.warnings);
        doubts.confirmations.insert(doubts.confirmations.end(), list.unused.hints().begin(),
                                    list.unused.hints().end());
        if (survey != nullptr) add_flags(std::move(doubts.confirmations), *survey);
        return list;
    }

private:
    void forget_used_sheets() {
        const auto is_used = [&](const auto& each) {
            return std::ranges::count(options_.used_sheets, each.name) > 0;
        };
        std::erase_if(tables_, is_used);
        for (SourceTable& table : tables_) std::erase_if(table.asides, is_used);
    }

    /// So that `ignore=` may name any sheet.
    void list_sheets_as_asides() {
        if (!tables_.empty()) unopened_sheets_ = tables_.front().asides;
        for (SourceTable& table : tables_) {
            for (const SourceTable& sheet : tables_) table.asides.push_back({sheet.name, true});
        }
    }

    void try_last_resorts() {
        for (std::size_t at = 0; at < tables_.size(); ++at) {
            SourceTable& table = tables_[at];
            if (!table.last_resort) continue;
            table.readings.push_back(std::move(table.last_resort));
            findings_[at] = find_layout(table, directions_);
        }
    }

    /// A column of that name is meant before the sheet.
    [[nodiscard]] bool is_ignored_sheet(const Finding& finding) const {
        const std::string& name = tables_[static_cast<std::size_t>(&finding - findings_.data())].name;
        return workbook_ && is_ignored(name, directions_) && !finding.layout.find(name);
    }

    /// The first table with a job list. Another is never read in its place just because this one has a fault.
    /// With none, the longest of a JSON file's is the one to give advice on.
    [[nodiscard]] std::size_t choose() const {
        const auto rank = [&](const Finding& finding) {
            const bool by_length = !workbook_ && finding.likeness == Likeness::header;
            return std::tuple(!is_ignored_sheet(finding), finding.likeness,
                              by_length ? finding.layout.rows->most_rows() : 0);
        };
        return static_cast<std::size_t>(
            std::max_element(findings_.begin(), findings_.end(),
                             [&](const Finding& a, const Finding& b) { return rank(a) < rank(b); }) -
            findings_.begin());
    }

    void note_other_sheets(const SourceTable& table, JobList& list, Doubts& doubts) const {
        if (tables_.size() > 1) list.columns = fmt::format("sheet {}: {}", quote(table.name), list.columns);
        for (std::size_t at = 0; at < tables_.size(); ++at) {
            const SourceTable& other = tables_[at];
            const Likeness likeness = findings_[at].likeness;
            if (&other == &table || !has_values(at) || !note_unused("sheet ", other.name, list, doubts))
                continue;
            if (likeness >= Likeness::numbers || read_heading(other.name).role >= Role::setup_time)
                doubts.add(source_,
                           fmt::format("sheet {} was read, and sheet {} was not", quote(table.name),
                                       quote(other.name)),
                           Hint{"--sheet", table.name});
        }
        for (const Aside& sheet : unopened_sheets_) note_unused("sheet ", sheet.name, list, doubts);
    }

    /// A sheet of nothing but comments has values too.
    [[nodiscard]] bool has_values(std::size_t sheet) const {
        Row row;
        return findings_[sheet].likeness != Likeness::empty || tables_[sheet].readings.front()->next(row);
    }

    /// Adds a sheet or a key to the notice. Returns false if the user has ignored it by name.
    bool note_unused(const char* kind, const std::string& name, JobList& list, Doubts& doubts) const {
        const Hint ignore = {"--column", "ignore=" + name};
        const bool ignored = is_ignored(name, directions_);
        ignored ? doubts.confirmations.push_back(ignore)
                : list.unused.add(name, kind + quote_whole(name), ignore, offer_for_table(name));
        return !ignored;
    }

    /// What stands beside a JSON file's jobs.
    void note_aside(const SourceTable& table, const Aside& aside, JobList& list, Doubts& doubts) const {
        list.columns += "; ignored " + quote(aside.name);
        const Hint ignore = {"--column", "ignore=" + aside.name};
        if (!note_unused("key ", aside.name, list, doubts)) return;
        const auto role = read_heading(aside.name).role;
        if (role == Role::predecessors)
            refuse(
                source_,
                fmt::format(
                    "{} cannot be honoured: dfga takes jobs to be independent. To solve without it, give {}",
                    quote(aside.name), ignore.text()));
        Likeness likeness = Likeness::empty;
        for (std::size_t at = 0; at < tables_.size(); ++at) {
            if (tables_[at].name == aside.name && &tables_[at] != &table)
                likeness = std::max(likeness, findings_[at].likeness);
        }
        if (likeness == Likeness::job_list && directions_.order().empty())
            refuse(source_,
                   fmt::format("there are two tables of jobs, {} and {}, and dfga reads one; give {} or {}",
                               quote(table.name), quote(aside.name), Hint{"--sheet", table.name}.text(),
                               Hint{"--sheet", aside.name}.text()));
        // A single number of machines is what -m gives.
        const bool constraint = role && role != Role::job && role != Role::status &&
                                role != Role::time_unit && (aside.list || role != Role::machine);
        if ((constraint || likeness >= Likeness::numbers) && options_.reading.sheet.empty())
            doubts.add(source_, quote(aside.name) + " was ignored, since it is not part of the table of jobs",
                       ignore);
    }

    void add_flags(std::vector<Hint> flags, Survey& survey) const {
        if (!options_.reading.sheet.empty()) flags.push_back({"--sheet", options_.reading.sheet});
        for (Hint& flag : flags) {
            if (std::find(survey.flags.begin(), survey.flags.end(), flag) == survey.flags.end())
                survey.flags.push_back(std::move(flag));
        }
    }

    std::vector<SourceTable> tables_;
    bool workbook_;
    const std::string& source_;
    const ListOptions& options_;
    Directions directions_;
    std::vector<Finding> findings_;
    std::vector<Aside> unopened_sheets_;
};

/// `read` gives the list.
template <class Read>
JobList read_checked(const std::string& source, const ListOptions& options, Read read) {
    if (!options.timekeeping.holidays.empty() && !options.timekeeping.start)
        throw InputError("--holidays needs --start");
    if (!options.timekeeping.machine_hours.empty() && !options.timekeeping.start)
        throw InputError("--machine-hours needs --start, as do hours in --machine-table");
    try {
        return read();
    } catch (const std::bad_alloc&) {
        refuse(source, "the jobs do not fit in this process's memory limit");
    }
}

JobList read_sole_table(std::vector<SourceTable> table, const std::string& source, const ListOptions& options,
                        Survey* survey) {
    if (!options.reading.sheet.empty())
        refuse(source, "--sheet is for XLSX workbooks and JSON, and this file is neither");
    return Tables(std::move(table), false, source, options).read(survey);
}

}  // namespace

JobList parse_job_list(std::string bytes, const std::string& source, const ListOptions& options,
                       Survey* survey) {
    return read_checked(source, options, [&] {
        const std::string& sheet = options.reading.sheet;
        if (bytes.starts_with("PK\x03\x04")) {
            refuse_foreign_format(bytes, source);
            return Tables(open_sheets(bytes, source, sheet, {.names_other_sheets = true}), true, source,
                          options)
                .read(survey);
        }
        const std::string text = decode_text(std::move(bytes), source, likeliest_code_page);
        if (is_json(text)) return Tables(open_json(text, source, sheet), false, source, options).read(survey);
        return read_sole_table(open_text(text, source), source, options, survey);
    });
}

JobList parse_job_list(const ColumnTable& table, const std::string& source, const ListOptions& options) {
    return read_checked(source, options,
                        [&] { return read_sole_table(table.open(source), source, options, nullptr); });
}

JobList read_job_list(const std::string& path, const ListOptions& options) {
    return parse_job_list(read_file(path, limits::kJobFileBytes), display_name(path), options);
}

std::vector<Job> read_jobs(const std::string& path, const ReadOptions& options) {
    JobList list = read_job_list(path, {options});
    if (list.converted && list.timeline.unit)
        list.warnings.push_back(fmt::format("{}: all times were converted to {}", display_name(path),
                                            name_of(*list.timeline.unit)));
    for (const std::string& warning : list.warnings) {
        if (options.on_warning) options.on_warning(warning);
    }
    if (options.on_notice && !list.unused.empty()) options.on_notice(list.unused.notice(display_name(path)));
    return std::move(list.jobs);
}

void restore_former_ids(JobList& list) {
    for (std::size_t at = 0; at < list.former_ids.size(); ++at) list.jobs[at].id = list.former_ids[at];
    if (list.formerly_numbered) number_jobs(list.jobs);
}

void number_jobs(std::vector<Job>& jobs) {
    for (std::size_t at = 0; at < jobs.size(); ++at) jobs[at].id = std::to_string(at + 1);
}

}  // namespace dfga

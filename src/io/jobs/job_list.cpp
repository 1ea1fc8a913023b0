// The reader's stages in order: bytes, tables, the roles of one table's columns, then its values as jobs.
#include "io/jobs/job_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/bytes/encoding.hpp"
#include "io/bytes/file.hpp"
#include "io/bytes/foreign.hpp"
#include "io/jobs/job_rows.hpp"
#include "io/roles/code_page.hpp"
#include "io/roles/find_layout.hpp"
#include "io/table/delimited.hpp"
#include "io/table/json.hpp"
#include "io/table/xlsx.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// What stands beside a JSON file's jobs.
void note_asides(const SourceTable& table, const std::string& source, JobList& list) {
    for (const Aside& aside : table.asides) {
        const auto role = read_heading(aside.name).role;
        if (role == Role::predecessors)
            refuse(
                source,
                quote(aside.name) +
                    " cannot be honoured: dfga takes jobs to be independent. To solve without it, remove it");
        list.columns += "; ignored " + quote(aside.name);
        // A single number of machines is what -m gives.
        if (role && role != Role::job && role != Role::status && role != Role::time_unit &&
            (aside.list || role != Role::machine))
            list.warnings.push_back(fmt::format(
                "{}: {} was ignored, since it is not part of the list of jobs", source, quote(aside.name)));
    }
}

/// The first table with a job list. Another is never read in its place just because this one has a fault.
JobList read_first_list(const std::vector<SourceTable>& tables, const std::string& source,
                        const ListOptions& options, bool workbook) {
    std::vector<Finding> findings;
    findings.reserve(tables.size());
    for (const SourceTable& table : tables) findings.push_back(find_layout(table, options.reading.columns));
    const auto chosen =
        std::max_element(findings.begin(), findings.end(),
                         [](const Finding& a, const Finding& b) { return a.likeness < b.likeness; });
    if (chosen == findings.end()) refuse(source, "there are no jobs");
    if (!chosen->refusal.empty()) throw InputError(chosen->refusal);
    const SourceTable& table = tables[static_cast<std::size_t>(chosen - findings.begin())];
    JobList list = read_job_rows(chosen->layout, options);
    note_asides(table, source, list);
    if (workbook && tables.size() > 1)
        list.columns = fmt::format("sheet {}: {}", quote(table.name), list.columns);
    for (std::size_t at = 0; at < tables.size(); ++at) {
        const SourceTable& other = tables[at];
        const Likeness likeness = findings[at].likeness;
        if (&other == &table || likeness == Likeness::empty) continue;
        const bool beside = std::any_of(table.asides.begin(), table.asides.end(),
                                        [&](const Aside& aside) { return aside.name == other.name; });
        if (!workbook && beside && likeness == Likeness::job_list && options.reading.columns.empty())
            refuse(
                source,
                fmt::format("there are two tables of jobs, {} and {}, and dfga reads one; remove the other",
                            quote(table.name), quote(other.name)));
        if (workbook && (likeness >= Likeness::numbers || read_heading(other.name).role >= Role::setup_time))
            list.warnings.push_back(
                fmt::format("{}: sheet {} was read, and sheet {} was not; --sheet picks one", source,
                            quote(table.name), quote(other.name)));
    }
    return list;
}

}  // namespace

JobList parse_job_list(std::string bytes, const std::string& source, const ListOptions& options) {
    try {
        if (bytes.starts_with("PK\x03\x04")) {
            refuse_foreign_format(bytes, source);
            return read_first_list(open_sheets(bytes, source, options.reading.sheet), source, options, true);
        }
        if (!options.reading.sheet.empty())
            refuse(source, "--sheet is for XLSX workbooks, and this file is not one");
        const std::string text = decode_text(std::move(bytes), source, likeliest_code_page);
        return read_first_list(is_json(text) ? open_json(text, source) : open_text(text, source), source,
                               options, false);
    } catch (const std::bad_alloc&) {
        refuse(source, "the jobs do not fit in this process's memory limit");
    }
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
    return std::move(list.jobs);
}

void number_jobs(std::vector<Job>& jobs) {
    for (std::size_t at = 0; at < jobs.size(); ++at) jobs[at].id = std::to_string(at + 1);
}

}  // namespace dfga

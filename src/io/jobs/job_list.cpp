#include "io/jobs/job_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/bytes/encoding.hpp"
#include "io/bytes/file.hpp"
#include "io/jobs/job_rows.hpp"
#include "io/table/csv.hpp"
#include "io/table/delimited.hpp"
#include "io/table/xlsx.hpp"
#include "model/limits.hpp"

namespace dfga {
namespace {

/// The named sheet, or the first that holds a job list.
JobList parse_workbook(std::string_view bytes, const std::string& source, const ReadOptions& options) {
    const auto sheets = open_sheets(bytes, source, options.sheet);
    std::string first_error;
    for (std::size_t at = 0; at < sheets.size(); ++at) {
        if (Row row; sheets.size() > 1 && !sheets[at]->next(row)) continue;
        sheets[at]->rewind();
        TableShape shape;
        try {
            shape = find_shape({&sheets[at], 1}, options.columns);
        } catch (const InputError& error) {
            if (first_error.empty()) first_error = error.what();
            continue;
        }
        JobList list = read_job_rows(shape, options.decimal_mark);
        if (sheets.size() > 1) {
            list.warnings.push_back(
                fmt::format("{}: the workbook has {} sheets, and this one was read; --sheet picks another",
                            sheets[at]->place(), sheets.size()));
        }
        return list;
    }
    if (first_error.empty()) refuse(source, "there are no jobs");
    throw InputError(first_error);
}

JobList parse_text(std::string bytes, const std::string& source, const ReadOptions& options) {
    if (!options.sheet.empty()) refuse(source, "--sheet is for XLSX workbooks, and this file is not one");
    const std::string text = decode_text(std::move(bytes), source);
    std::vector<std::unique_ptr<Rows>> readings;
    readings.reserve(kSeparators.size());
    for (const char separator : kSeparators) {
        if (separator != ' ' && text.find(separator) == std::string::npos) continue;
        readings.push_back(std::make_unique<DelimitedRows>(text, separator, source));
    }
    return read_job_rows(find_shape(readings, options.columns), options.decimal_mark);
}

}  // namespace

JobList parse_job_list(std::string bytes, const std::string& source, const ReadOptions& options) {
    try {
        if (bytes.starts_with("PK\x03\x04")) return parse_workbook(bytes, source, options);
        return parse_text(std::move(bytes), source, options);
    } catch (const std::bad_alloc&) {
        refuse(source, "the jobs do not fit in this process's memory limit");
    }
}

JobList read_job_list(const std::string& path, const ReadOptions& options) {
    return parse_job_list(read_file(path, limits::kJobFileBytes), display_name(path), options);
}

std::vector<Job> read_jobs(const std::string& path, const ReadOptions& options) {
    return read_job_list(path, options).jobs;
}

std::vector<Job> parse_plain_job_list(std::string_view text, const std::string& source) {
    DelimitedRows rows(text, ',', source);
    std::vector<Job> jobs;
    Row row;
    rows.next(row);
    while (rows.next(row)) {
        const auto number = [&](std::size_t column) { return Decimal::parse(row.at(column).text); };
        jobs.push_back({std::string(row.at(0).text), number(1), number(2), row.width() > 3 ? number(3) : 1});
    }
    return jobs;
}

std::string to_csv(const std::vector<Job>& jobs) {
    const bool weighted =
        std::any_of(jobs.begin(), jobs.end(), [](const Job& job) { return job.weight != 1; });
    std::string text = weighted ? "job,processing_time,due_date,weight\n" : "job,processing_time,due_date\n";
    for (const Job& job : jobs) {
        text += csv_field(job.id) + ',' + job.processing_time.to_string() + ',' + job.due_date.to_string();
        if (weighted) text += ',' + job.weight.to_string();
        text += '\n';
    }
    return text;
}

}  // namespace dfga

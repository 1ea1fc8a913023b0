#include "io/jobs/plain_form.hpp"

#include <algorithm>

#include "io/table/csv.hpp"
#include "io/table/delimited.hpp"
#include "model/problem.hpp"

namespace dfga {

std::vector<Job> parse_plain_job_list(std::string_view text, const std::string& source) {
    DelimitedRows rows(text, ',', source);
    std::vector<Job> jobs;
    Row row;
    rows.next(row);
    const bool weighted = row.at(3).text == "weight";
    const bool released = row.cells.back().text == "release_date";
    while (rows.next(row)) {
        const auto number = [&](std::size_t column) { return Decimal::parse(row.at(column).text); };
        jobs.push_back({std::string(row.at(0).text), number(1), number(2), weighted ? number(3) : 1,
                        released ? number(weighted ? 4 : 3) : 0});
    }
    return jobs;
}

std::string to_csv(const std::vector<Job>& jobs) {
    const bool weighted =
        std::any_of(jobs.begin(), jobs.end(), [](const Job& job) { return job.weight != 1; });
    const bool released = has_release_dates(jobs);
    std::string text = std::string("job,processing_time,due_date") + (weighted ? ",weight" : "") +
                       (released ? ",release_date\n" : "\n");
    for (const Job& job : jobs) {
        text += csv_field(job.id) + ',' + job.processing_time.to_string() + ',' + job.due_date.to_string();
        if (weighted) text += ',' + job.weight.to_string();
        if (released) text += ',' + job.release_date.to_string();
        text += '\n';
    }
    return text;
}

}  // namespace dfga

#include "io/jobs/plain_form.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/table/csv.hpp"
#include "io/table/delimited.hpp"
#include "model/alternatives.hpp"
#include "model/problem.hpp"
#include "support/text.hpp"

namespace dfga {

std::vector<Job> parse_plain_job_list(std::string_view text, const std::string& source) {
    DelimitedRows rows(text, ',', source);
    std::vector<Job> jobs;
    Row row;
    rows.next(row);
    const bool weighted = row.at(3).text == "weight";
    const std::size_t release_column = weighted ? 4 : 3;
    const bool released = row.at(release_column).text == "release_date";
    const std::size_t machines_column = release_column + (released ? 1 : 0);
    while (rows.next(row)) {
        const auto number = [&](std::size_t column) { return Decimal::parse(row.at(column).text); };
        const Job job = {std::string(row.at(0).text), number(1), number(2), weighted ? number(3) : 1,
                         released ? number(release_column) : 0};
        if (jobs.empty() || jobs.back().id != job.id) jobs.push_back(job);
        if (row.at(machines_column).text.empty()) continue;
        Alternative& way = jobs.back().alternatives.emplace_back(
            Alternative{{}, job.processing_time, job.due_date, job.release_date});
        for (const std::string_view machine : split(row.at(machines_column).text, '|'))
            way.machines.push_back(whole_number<std::int32_t>(machine).value_or(0));
    }
    return jobs;
}

std::string to_csv(const std::vector<Job>& jobs) {
    const bool weighted = has_weights(jobs);
    const bool released = has_release_dates(jobs);
    const bool restricted = has_alternatives(jobs);
    std::string text = fmt::format("job,processing_time,due_date{}{}{}\n", weighted ? ",weight" : "",
                                   released ? ",release_date" : "", restricted ? ",eligible_machines" : "");
    for (const Job& job : jobs) {
        for (std::size_t number = 0; number < count_alternatives(job); ++number) {
            const Terms terms = terms_of(job, number);
            text += csv_field(job.id) + ',' + terms.processing_time.to_string() + ',' +
                    terms.due_date.to_string();
            if (weighted) text += ',' + job.weight.to_string();
            if (released) text += ',' + terms.release_date.to_string();
            if (restricted) text += fmt::format(",{}", fmt::join(terms.machines, "|"));
            text += '\n';
        }
    }
    return text;
}

std::string to_csv_by_machine(const std::vector<Job>& jobs, std::int64_t machines) {
    const bool weighted = has_weights(jobs);
    std::string text = weighted ? "job,due_date,weight" : "job,due_date";
    for (std::int64_t machine = 1; machine <= machines; ++machine) text += fmt::format(",M{}", machine);
    for (const Job& job : jobs) {
        text += '\n' + csv_field(job.id) + ',' + job.due_date.to_string() +
                (weighted ? ',' + job.weight.to_string() : "");
        for (std::int64_t machine = 1; machine <= machines; ++machine) {
            const auto terms = terms_on(job, machine);
            text += ',' + (terms ? terms->processing_time.to_string() : "");
        }
    }
    return text + '\n';
}

}  // namespace dfga

#include "io/jobs/plain_form.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "io/table/csv.hpp"
#include "io/table/delimited.hpp"
#include "io/values/job_times.hpp"
#include "model/alternatives.hpp"
#include "model/job_rules.hpp"
#include "model/problem.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// The columns of rules that a list has follow its other columns, in this order.
constexpr std::array kRuleColumns = {Role::family,      Role::hard_deadline,  Role::must_be_on_time,
                                     Role::fixed_start, Role::remaining_time, Role::setup_time};

std::string rule_text(const Job& job, Role role) {
    const JobRules& rules = rules_of(job);
    if (role == Role::family) return rules.family.empty() ? "" : csv_field(rules.family);
    if (role == Role::must_be_on_time) return rules.must_be_on_time ? "yes" : "";
    const std::optional<Decimal>& time = rules.*rule_of(role);
    return time ? time->to_string() : "";
}

std::shared_ptr<const JobRules> rules_in(const Row& row,
                                         const std::vector<std::pair<std::size_t, Role>>& columns) {
    JobRules rules;
    for (const auto& [column, role] : columns) {
        const std::string_view text = row.at(column).text;
        if (role == Role::family) {
            rules.family = text;
        } else if (role == Role::must_be_on_time) {
            rules.must_be_on_time = !text.empty();
        } else if (!text.empty()) {
            rules.*rule_of(role) = Decimal::parse(text);
        }
    }
    return rules == JobRules() ? nullptr : std::make_shared<const JobRules>(std::move(rules));
}

}  // namespace

std::vector<Job> parse_plain_job_list(std::string_view text, const std::string& source) {
    DelimitedRows rows(text, ',', source);
    std::vector<Job> jobs;
    Row row;
    rows.next(row);
    const bool weighted = row.at(3).text == "weight";
    const std::size_t release_column = weighted ? 4 : 3;
    const bool released = row.at(release_column).text == "release_date";
    const std::size_t machines_column = release_column + (released ? 1 : 0);
    const bool restricted = row.at(machines_column).text == "eligible_machines";
    std::vector<std::pair<std::size_t, Role>> rule_columns;
    for (const Role role : kRuleColumns) {
        const auto found = std::ranges::find(row.cells, role_flag(role), &Cell::text);
        if (found != row.cells.end()) rule_columns.emplace_back(found - row.cells.begin(), role);
    }
    while (rows.next(row)) {
        const auto number = [&](std::size_t column) { return Decimal::parse(row.at(column).text); };
        const Job job = {std::string(row.at(0).text),
                         number(1),
                         number(2),
                         weighted ? number(3) : 1,
                         released ? number(release_column) : 0,
                         {},
                         rules_in(row, rule_columns)};
        if (jobs.empty() || jobs.back().id != job.id) jobs.push_back(job);
        if (!restricted || row.at(machines_column).text.empty()) continue;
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
    std::string text = fmt::format("job,processing_time,due_date{}{}{}", weighted ? ",weight" : "",
                                   released ? ",release_date" : "", restricted ? ",eligible_machines" : "");
    std::vector<Role> rules;
    for (const Role role : kRuleColumns) {
        if (std::ranges::any_of(jobs,
                                [&](const Job& job) { return job.rules && !rule_text(job, role).empty(); }))
            text.append(",").append(role_flag(rules.emplace_back(role)));
    }
    text += '\n';
    for (const Job& job : jobs) {
        for (std::size_t number = 0; number < count_alternatives(job); ++number) {
            const Terms terms = terms_of(job, number);
            text += csv_field(job.id) + ',' + terms.processing_time.to_string() + ',' +
                    terms.due_date.to_string();
            if (weighted) text += ',' + job.weight.to_string();
            if (released) text += ',' + terms.release_date.to_string();
            if (restricted) text += fmt::format(",{}", fmt::join(terms.machines, "|"));
            for (const Role role : rules) text += ',' + rule_text(job, role);
            text += '\n';
        }
    }
    return text;
}

std::string to_csv(const Setups& setups) {
    std::vector<std::string> names = {"*"};
    std::ranges::transform(setups.families, std::back_inserter(names),
                           [](const std::string& name) { return csv_field(name); });
    std::string text = "from,to,time,machine\n";
    for (const SetupRule& rule : setups.rules)
        text += fmt::format("{},{},{},{}\n", names[rule.from + 1], names[rule.to + 1], rule.time.to_string(),
                            rule.machine > 0 ? std::to_string(rule.machine) : "*");
    return text;
}

Setups parse_plain_setups(std::string_view text, const std::string& source) {
    DelimitedRows rows(text, ',', source);
    Setups setups;
    std::map<std::string, std::int32_t, std::less<>> numbers = {{"*", SetupRule::kAny}};
    const auto family = [&](std::string_view name) {
        if (const auto known = numbers.find(name); known != numbers.end()) return known->second;
        return numbers[setups.families.emplace_back(name)] = static_cast<std::int32_t>(numbers.size() - 1);
    };
    Row row;
    for (rows.next(row); rows.next(row);)
        setups.rules.push_back({family(row.at(0).text), family(row.at(1).text),
                                Decimal::parse(row.at(2).text),
                                whole_number<std::int32_t>(row.at(3).text).value_or(0)});
    return setups;
}

std::string to_list(const std::vector<Decimal>& numbers) {
    std::string text;
    for (const Decimal number : numbers) text.append(text.empty() ? "" : ",").append(number.to_string());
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

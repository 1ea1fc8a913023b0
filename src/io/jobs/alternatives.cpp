#include "io/jobs/alternatives.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "model/job_rules.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// `job_of` is by entry, and numbers the jobs in the order of their first entries. Returns those.
std::vector<std::size_t> join(JobList& list, const std::vector<std::size_t>& job_of) {
    std::vector<Job>& jobs = list.jobs;
    std::vector<std::size_t> firsts;
    for (std::size_t entry = 0; entry < jobs.size(); ++entry) {
        if (job_of[entry] == firsts.size()) {
            if (firsts.size() != entry) jobs[firsts.size()] = std::move(jobs[entry]);
            firsts.push_back(entry);
        } else {
            auto& ways = jobs[entry].alternatives;
            std::move(ways.begin(), ways.end(), std::back_inserter(jobs[job_of[entry]].alternatives));
        }
    }
    jobs.resize(firsts.size());
    for (auto* rounded : {&list.rounded_up, &list.rounded_down}) {
        for (std::size_t& entry : *rounded) entry = job_of[entry];
        std::sort(rounded->begin(), rounded->end());
        rounded->erase(std::unique(rounded->begin(), rounded->end()), rounded->end());
    }
    return firsts;
}

template <class Value>
void keep_only(std::vector<Value>& values, const std::vector<std::size_t>& places) {
    if (values.empty()) return;
    for (std::size_t at = 0; at < places.size(); ++at) {
        if (at != places[at]) values[at] = std::move(values[places[at]]);
    }
    values.resize(places.size());
}

/// Machines that take the same time share an alternative, which lets them be of one type. The shortest comes
/// first.
void pool_equal_times(Job& job) {
    if (job.alternatives.empty()) return;
    std::stable_sort(
        job.alternatives.begin(), job.alternatives.end(),
        [](const Alternative& a, const Alternative& b) { return a.processing_time < b.processing_time; });
    std::vector<Alternative> pooled;
    for (Alternative& way : job.alternatives) {
        if (pooled.empty() || pooled.back().processing_time != way.processing_time) {
            pooled.push_back(std::move(way));
        } else {
            pooled.back().machines.insert(pooled.back().machines.end(), way.machines.begin(),
                                          way.machines.end());
        }
    }
    for (Alternative& way : pooled) std::sort(way.machines.begin(), way.machines.end());
    job.processing_time = pooled.front().processing_time;
    job.alternatives = std::move(pooled);
}

}  // namespace

void join_entries_of_lines(JobList& list, std::vector<std::size_t>& lines) {
    for (Job& job : list.jobs) {
        for (Alternative& way : job.alternatives)
            way = {std::move(way.machines), job.processing_time, job.due_date, job.release_date};
    }
    if (std::adjacent_find(lines.begin(), lines.end()) == lines.end()) return;
    std::vector<std::size_t> job_of(lines.size());
    for (std::size_t entry = 1; entry < lines.size(); ++entry)
        job_of[entry] = job_of[entry - 1] + (lines[entry] == lines[entry - 1] ? 0 : 1);
    const std::vector<std::size_t> firsts = join(list, job_of);
    keep_only(lines, firsts);
    keep_only(list.timeline.dates, firsts);
    std::for_each(list.jobs.begin(), list.jobs.end(), pool_equal_times);
}

void join_rows_of_ids(JobList& list, const TableLayout& layout, std::vector<std::size_t>& lines) {
    if (!layout.column(Role::job))
        refuse(layout.rows->place(), "--alternatives needs a column of ids; give --column job=HEADER");
    std::vector<std::size_t> job_of;
    std::vector<std::vector<std::size_t>> rows_of;
    std::unordered_map<std::string, std::size_t> numbers;
    for (std::size_t row = 0; row < list.jobs.size(); ++row) {
        if (list.jobs[row].id.empty()) refuse(layout.place(lines[row], Role::job), "the cell is empty");
        job_of.push_back(numbers.emplace(list.jobs[row].id, numbers.size()).first->second);
        rows_of.resize(numbers.size());
        rows_of[job_of.back()].push_back(row);
    }

    for (const std::vector<std::size_t>& rows : rows_of) {
        std::vector<std::size_t>& sources = list.timeline.rows.emplace_back();
        std::map<std::int32_t, std::size_t> row_on;
        for (const std::size_t row : rows) {
            const Job& job = list.jobs[row];
            const auto clash = [&](std::size_t other, std::string_view what) {
                refuse(layout.rows->place(lines[row]),
                       fmt::format("job {} is also on {}, and {}", quote(job.id),
                                   layout.rows->line_name(lines[other]), what));
            };
            if (job.weight != list.jobs[rows.front()].weight) clash(rows.front(), "has another weight there");
            if (rules_of(job) != rules_of(list.jobs[rows.front()]))
                clash(rows.front(), "has another family, set-up or hard limit there");
            if (job.alternatives.empty() && rows.size() > 1)
                clash(rows[row == rows.front() ? 1 : 0],
                      "this row names no machines; each alternative needs machines of its own");
            for (const Alternative& way : job.alternatives) {
                for (const std::int32_t machine : way.machines) {
                    if (const auto [other, is_new] = row_on.emplace(machine, row); !is_new)
                        clash(other->second,
                              fmt::format(
                                  "both rows are for machine {}; a job has one alternative on each machine",
                                  list.machine_names.empty()
                                      ? std::to_string(machine)
                                      : quote(list.machine_names[static_cast<std::size_t>(machine - 1)])));
                }
            }
            sources.insert(sources.end(), std::max<std::size_t>(job.alternatives.size(), 1), row);
        }
    }
    const std::vector<std::size_t> firsts = join(list, job_of);
    keep_only(lines, firsts);
    keep_only(list.former_ids, firsts);
}

void drop_needless_alternatives(std::vector<Job>& jobs, std::int64_t machines) {
    for (Job& job : jobs) {
        if (job.alternatives.size() == 1 && std::ssize(job.alternatives.front().machines) == machines)
            job.alternatives = {};
    }
}

}  // namespace dfga

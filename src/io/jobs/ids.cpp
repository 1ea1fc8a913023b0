#include "io/jobs/ids.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/job_index.hpp"

namespace dfga {
namespace {

constexpr std::array kOwnValues = {Role::processing_time, Role::due_date,       Role::weight,
                                   Role::release_date,    Role::quantity,       Role::eligible_machines,
                                   Role::family,          Role::hard_deadline,  Role::must_be_on_time,
                                   Role::fixed_start,     Role::remaining_time, Role::setup_time};

/// With no header, a first column of numbers that do not rise is more likely data than ids.
bool ids_look_like_data(const JobList& list, const TableLayout& layout) {
    if (layout.header_line > 0 || layout.form(Role::job).settled) return false;
    double previous = -1;
    double largest = 0;
    bool rising = true;
    for (const Job& job : list.jobs) {
        if (job.id.empty() || job.id.find_first_not_of("0123456789.") != std::string::npos) return false;
        const double number = leading_double(job.id);
        rising = rising && number > previous;
        largest = std::max(largest, previous = number);
    }
    const bool long_list = list.jobs.size() > 5;
    return largest > static_cast<double>(list.jobs.size()) && !(rising && (long_list || largest > 100));
}

std::string data_hint(const TableLayout& layout) {
    return fmt::format(
        "the numbers in {} do not look like ids; leave out --columns to see the orders that fit this file",
        layout.name_of(layout.column(Role::job).value_or(0)));
}

struct Repeats {
    std::size_t ids = 0;
    /// Whether the rows of each id are alike in all that makes a job, as in an export with a line for each
    /// component.
    bool alike = true;
    bool on_machines = false;
};

Repeats repeats_in(const std::vector<Job>& jobs) {
    std::unordered_map<std::string_view, const Job*> firsts;
    Repeats repeats;
    for (const Job& job : jobs) {
        const Job& first = *firsts.try_emplace(job.id, &job).first->second;
        repeats.alike = repeats.alike && first.processing_time == job.processing_time &&
                        first.due_date == job.due_date && first.weight == job.weight &&
                        first.release_date == job.release_date;
        repeats.on_machines = repeats.on_machines || !job.alternatives.empty();
    }
    repeats.ids = firsts.size();
    return repeats;
}

}  // namespace

std::string job_values_in(const Row& row, const TableLayout& layout) {
    std::string values;
    for (const Role role : kOwnValues) values.append(layout.cell(row, role).text).push_back('\0');
    return values;
}

bool Continuations::continues_a_job(const Row& row) {
    const auto merged = [&](Role role) { return !layout_.column(role) || layout_.cell(row, role).merged; };
    if (merged(Role::job) && std::all_of(kOwnValues.begin(), kOwnValues.end(), merged)) return true;
    if (layout_.form(Role::job).ids != Form::Ids::one_job_each || layout_.cell(row, Role::job).text.empty())
        return false;
    const std::string values = job_values_in(row, layout_);
    const std::string id(layout_.cell(row, Role::job).text);
    const auto [first, is_new] = first_rows_.try_emplace(id, FirstRow{row.line, values});
    if (first->second.values != values)
        refuse(layout_.place(row.line, Role::job),
               fmt::format("the id {} has other values on {}, so its rows are not one job", quote(id),
                           layout_.rows->line_name(first->second.line)));
    return !is_new;
}

void check_ids(JobList& list, const TableLayout& layout, std::span<const std::size_t> lines, Doubts& doubts) {
    if (!layout.column(Role::job)) return;
    std::vector<Job>& jobs = list.jobs;
    const auto empty = std::find_if(jobs.begin(), jobs.end(), [](const Job& job) { return job.id.empty(); });
    const auto repeat = JobIndex(jobs).repeat();
    const bool like_data = ids_look_like_data(list, layout);
    if (like_data && !repeat) doubts.add(layout.rows->place(), data_hint(layout), Role::job);
    if (empty == jobs.end() && !repeat) return;

    const Hint numbered = read_as(Role::job, "row-numbers");
    std::string place;
    std::string cause;
    if (empty != jobs.end()) {
        place = layout.place(lines[static_cast<std::size_t>(empty - jobs.begin())], Role::job);
        cause = "the cell is empty";
    } else if (repeat) {
        const Repeats repeats = repeats_in(jobs);
        place = layout.place(lines[repeat->second], Role::job);
        cause = fmt::format("the id {} is already on {}, and the {} rows have {} under {}. ",
                            quote(jobs[repeat->second].id), layout.rows->line_name(lines[repeat->first]),
                            jobs.size(), counted(static_cast<long long>(repeats.ids), "id"),
                            layout.name_of(layout.column(Role::job).value_or(0)));
        cause += repeats.alike && !repeats.on_machines
                     ? "An id's rows have the same values; if they are lines of one job, give " +
                           read_as(Role::job, "one-job-each").text()
                     : "If an id's rows are ways to make one job, each on machines of its own, give "
                       "--alternatives. If they are operations that follow each other, dfga cannot plan them";
    }
    if (like_data) refuse(place, cause + "; " + data_hint(layout));
    if (!list.formerly_numbered || layout.column(Role::eligible_machines))
        refuse(place, fmt::format("{}. Only if each row is an independent job, give {}, or name another "
                                  "column as the id with --column or --columns",
                                  cause, numbered.text()));
    doubts.add(place, cause + ". The rows were numbered from 1 as independent jobs", numbered);
    number_jobs(jobs);
    list.former_ids.clear();
}

}  // namespace dfga

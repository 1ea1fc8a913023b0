#include "io/jobs/plausibility.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/job_index.hpp"
#include "model/problem.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Lines = std::span<const std::size_t>;

/// With no header, a first column of numbers that do not rise is more likely data than ids.
bool ids_look_like_data(const JobList& list, const TableLayout& layout) {
    if (layout.header_line > 0 || !layout.column(Role::job)) return false;
    double previous = -1;
    double largest = 0;
    bool rising = true;
    for (const Job& job : list.jobs) {
        if (job.id.empty() || job.id.find_first_not_of("0123456789.") != std::string::npos) return false;
        const double number = std::strtod(job.id.c_str(), nullptr);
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

void check_ids(JobList& list, const TableLayout& layout, Lines lines) {
    if (!layout.column(Role::job)) return;
    const auto empty =
        std::find_if(list.jobs.begin(), list.jobs.end(), [](const Job& job) { return job.id.empty(); });
    const auto repeat = JobIndex(list.jobs).repeat();
    const bool like_data = ids_look_like_data(list, layout);
    if (like_data && !repeat) list.warnings.push_back(layout.rows->place() + ": " + data_hint(layout));
    if (empty == list.jobs.end() && !repeat) return;

    const std::size_t job =
        empty != list.jobs.end() ? static_cast<std::size_t>(empty - list.jobs.begin()) : repeat->second;
    const std::string place = layout.place(lines[job], Role::job);
    const std::string cause = empty != list.jobs.end()
                                  ? "the cell is empty"
                                  : fmt::format("the id {} is already on {}", quote(list.jobs[job].id),
                                                layout.rows->line_name(lines[repeat->first]));
    if (!list.formerly_numbered) {
        refuse(place, fmt::format("{}; {}", cause,
                                  like_data ? data_hint(layout)
                                            : "every job needs an id of its own. To number the rows as "
                                              "independent jobs instead, give " +
                                                  layout.flag_with(Role::job, std::nullopt)));
    }
    list.warnings.push_back(
        fmt::format("{}: {}, so the rows were numbered from 1 as independent jobs", place, cause));
    number_jobs(list.jobs);
}

void check_count(JobList& list, const TableLayout& layout) {
    if (!layout.stated_jobs) return;
    if (*layout.stated_jobs != list.jobs.size()) {
        refuse(layout.rows->place(), fmt::format("the count above the rows says {} jobs, but {} follow",
                                                 *layout.stated_jobs, list.jobs.size()));
    }
    if (layout.columns.size() == 2)
        list.warnings.push_back(layout.rows->place() +
                                ": the line above the jobs was read as their count, not as a job");
}

void check_due_dates(JobList& list, const TableLayout& layout, std::size_t first_line) {
    const std::vector<Job>& jobs = list.jobs;
    const std::string first =
        fmt::format("{}: {} and the other due dates look like", layout.place(first_line, Role::due_date),
                    quote(jobs.front().due_date.to_string()));
    if (std::all_of(jobs.begin(), jobs.end(), [](const Job& job) {
            return compact_date(job.due_date) && job.processing_time < 10'000;
        }))
        throw InputError(first + " calendar dates, so say when the plan begins with --start");

    double earliest = jobs.front().due_date.to_double();
    double latest = earliest;
    double work = 0;
    for (const Job& job : jobs) {
        earliest = std::min(earliest, job.due_date.to_double());
        latest = std::max(latest, job.due_date.to_double());
        work += job.processing_time.to_double();
    }
    // The years 2000 to 2099, as days from 1900 and as seconds from 1970.
    const bool serials =
        std::all_of(jobs.begin(), jobs.end(), [](const Job& job) { return is_serial_date(job.due_date); }) &&
        (work < earliest || (latest > earliest && latest - earliest < 1500));
    const bool timestamps = earliest >= 9.5e8 && latest < 4.1e9 && work < earliest / 100;
    if (serials || timestamps) {
        list.warnings.push_back(fmt::format(
            "{} {}, but were taken as numbers from time 0, in the unit of the processing times", first,
            serials ? "a spreadsheet's serial numbers for calendar dates" : "Unix timestamps"));
    }
}

/// A workbook's formulas that were never calculated turn into zeros when it is saved again.
void check_zeros(JobList& list, const TableLayout& layout) {
    for (const auto& [role, value] : {std::pair(Role::processing_time, &Job::processing_time),
                                      {Role::due_date, &Job::due_date},
                                      {Role::weight, &Job::weight}}) {
        const auto zero = [member = value](const Job& job) { return (job.*member).units() == 0; };
        if (list.jobs.size() > 1 && !(role == Role::due_date && list.timeline.calendar) &&
            std::all_of(list.jobs.begin(), list.jobs.end(), zero))
            list.warnings.push_back(
                fmt::format("{}: every {} is 0; if they come from formulas, recalculate those",
                            layout.rows->place(), role_name(role)));
    }
}

}  // namespace

void check_whole_list(JobList& list, const TableLayout& layout, Lines lines) {
    check_ids(list, layout, lines);
    check_count(list, layout);
    if (!list.converted) check_due_dates(list, layout, lines.front());
    check_zeros(list, layout);
    try {
        scale_of(list.jobs);
    } catch (const InputError& error) {
        refuse(layout.rows->place(), error.what());
    }
}

}  // namespace dfga

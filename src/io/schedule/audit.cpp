#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/schedule/schedule_file.hpp"
#include "model/alternatives.hpp"
#include "model/exact.hpp"
#include "model/job_index.hpp"
#include "model/machine_details.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

void check_totals(const Instance& instance, const StatedSchedule& stated, Verdict& verdict) {
    const auto compare = [&](const char* name, Decimal actual) {
        const auto claim = stated.totals.find(name);
        if (claim != stated.totals.end() && claim->second != actual) {
            verdict.faults.push_back(fmt::format("{} is given as {}, but is {}", name,
                                                 claim->second.to_string(), actual.to_string()));
        }
    };
    compare("jobs", std::ssize(instance.jobs()));
    compare("tardy_jobs", verdict.tardy_jobs);
    compare("objective", verdict.objective);
    compare("total_setup_time", verdict.total_setup_time);
    const auto bound = stated.totals.find("lower_bound");
    if (bound == stated.totals.end()) return;
    if (bound->second > verdict.objective) {
        verdict.faults.push_back(
            fmt::format("lower_bound is given as {}, above this schedule's objective of {}",
                        bound->second.to_string(), verdict.objective.to_string()));
    } else if (stated.status == "optimal" && bound->second != verdict.objective) {
        verdict.faults.push_back(
            fmt::format("status is given as optimal, but the objective is {} and the bound {}",
                        verdict.objective.to_string(), bound->second.to_string()));
    }
}

Decimal end_from(const Instance& instance, const StatedSchedule::Entry& entry, Decimal length) {
    if (!instance.machines_differ() || length == 0 || entry.machine < 1 ||
        entry.machine > instance.machines())
        return from_nanos(nanos(entry.start) + nanos(length));
    const MachineClock clock =
        MachineDetails::of(instance).clock(static_cast<std::size_t>(entry.machine - 1));
    return clock.ends_at(clock.at(std::max(entry.start, Decimal())) + MachineClock::length_of(length));
}

/// What people read in a plan must agree with its numbers.
void check_wording(const StatedSchedule::Entry& entry, const ScheduledJob& timed, std::size_t row,
                   const Timeline& timeline, const std::vector<std::string>& names,
                   std::vector<std::string>& faults) {
    if (!entry.machine_name.empty() && entry.machine >= 1 && entry.machine <= std::ssize(names)) {
        if (const std::string& name = names[static_cast<std::size_t>(entry.machine - 1)];
            name != entry.machine_name)
            faults.push_back(fmt::format("job {} is given the machine {}, but machine {} is {}",
                                         quote(entry.job), quote(entry.machine_name), entry.machine,
                                         quote(name)));
    }
    if (!timeline.calendar) return;
    const auto compare = [&](const char* verb, std::optional<Instant> said, Decimal time, Instant actual) {
        if (said && (timeline.calendar->working_time(*said) != timeline.seconds(time) ||
                     (*said < timeline.dates[row].earliest && actual >= timeline.dates[row].earliest)))
            faults.push_back(fmt::format("job {} is said to {} at {}, but its working time {} is {}",
                                         quote(entry.job), verb, plain_text(*said), time.to_string(),
                                         plain_text(actual)));
    };
    compare("start", entry.starts_at, timed.start, timeline.start_of(timed, row));
    compare("end", entry.ends_at, timed.end, timeline.end_of(timed, row));
}

}  // namespace

void name_numbered_jobs(const Instance& instance, StatedSchedule& stated) {
    const std::vector<Job>& jobs = instance.jobs();
    const JobIndex index(jobs);
    const auto number_of = [](const StatedSchedule::Entry& entry) {
        return whole_number<std::size_t>(entry.job).value_or(0) - 1;
    };
    const auto fits = [&](const StatedSchedule::Entry& entry, std::optional<std::size_t> job) {
        if (!job || *job >= jobs.size()) return false;
        // Speeds and pauses change a job's length, so its due date must tell.
        if (instance.machines_differ())
            return !entry.due_date || *entry.due_date == terms_for(jobs[*job], entry.machine).due_date;
        return !entry.end || nanos(*entry.end) - nanos(entry.start) == nanos(jobs[*job].processing_time);
    };
    auto& entries = stated.entries;
    if (std::all_of(entries.begin(), entries.end(),
                    [&](const auto& entry) { return fits(entry, index.find(entry.job)); }) ||
        !std::all_of(entries.begin(), entries.end(),
                     [&](const auto& entry) { return fits(entry, number_of(entry)); }))
        return;
    for (StatedSchedule::Entry& entry : entries) entry.job = jobs[number_of(entry)].id;
}

void name_renamed_jobs(const Instance& instance, std::span<const std::string> former_ids,
                       StatedSchedule& stated) {
    const auto padded = [](const StatedSchedule::Entry& entry) {
        return trim(entry.job).size() < entry.job.size();
    };
    if (former_ids.empty() && std::none_of(stated.entries.begin(), stated.entries.end(), padded)) return;
    const JobIndex index(instance.jobs());
    std::unordered_map<std::string_view, std::size_t> former;
    for (std::size_t job = 0; job < former_ids.size(); ++job) former.emplace(former_ids[job], job);
    for (StatedSchedule::Entry& entry : stated.entries) {
        if (index.find(entry.job)) continue;
        const std::string_view bare = trim(entry.job);
        const auto job = former.contains(bare) ? former[bare] : index.find(bare);
        if (job) entry.job = instance.jobs()[*job].id;
    }
}

Audit audit(const Instance& instance, const StatedSchedule& stated, const Timeline& timeline,
            const std::vector<std::string>& machine_names) {
    const JobIndex index(instance.jobs());
    Audit result;
    std::vector<std::string> faults;
    if (timeline.unit && !stated.time_unit.empty() && stated.time_unit != name_of(*timeline.unit))
        faults.push_back(fmt::format("time_unit is given as {}, but the job list's times come to {}",
                                     quote(stated.time_unit), name_of(*timeline.unit)));
    for (const StatedSchedule::Entry& entry : stated.entries) {
        const auto number = index.find(entry.job);
        if (!number) {
            faults.push_back(fmt::format("job {} is not in the job list", quote(entry.job)));
            continue;
        }
        const Job& job = instance.jobs()[*number];
        const Terms terms = terms_for(job, entry.machine);
        if (entry.due_date && *entry.due_date != terms.due_date) {
            faults.push_back(fmt::format("job {} is given the due date {}, but the job list says {}",
                                         quote(job.id), entry.due_date->to_string(),
                                         terms.due_date.to_string()));
        }
        if (entry.release_date && std::max(*entry.release_date, Decimal()) != terms.release_date) {
            faults.push_back(fmt::format("job {} is given the release date {}, but the job list says {}",
                                         quote(job.id), entry.release_date->to_string(),
                                         terms.release_date.to_string()));
        }
        const Decimal end = entry.end ? *entry.end : end_from(instance, entry, terms.processing_time);
        result.schedule.push_back(
            {*number, entry.machine, entry.start, end, entry.tardy.value_or(end > terms.due_date)});
        check_wording(entry, result.schedule.back(), timeline.row_of(*number, terms.number), timeline,
                      machine_names, faults);
    }
    result.verdict = verify(instance, result.schedule);
    result.verdict.faults.insert(result.verdict.faults.begin(), faults.begin(), faults.end());
    check_totals(instance, stated, result.verdict);
    return result;
}

}  // namespace dfga

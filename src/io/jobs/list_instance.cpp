#include "io/jobs/list_instance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "model/alternatives.hpp"
#include "model/earliest_ends.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"
#include "model/machine_rules.hpp"

namespace dfga {
namespace {

Instance on_machines(JobList& list, std::int64_t machines) {
    validate_machine_count(machines);
    MachineDetails details;
    if (!list.pauses.empty()) {
        std::vector<std::uint32_t> patterns(static_cast<std::size_t>(machines),
                                            details.add_pattern(list.pauses.shared));
        for (const auto& [number, pauses] : list.pauses.own) {
            if (number <= machines)
                patterns[static_cast<std::size_t>(number - 1)] = details.add_pattern(pauses);
        }
        details.set_patterns(std::move(patterns));
    }
    details.set_speeds(for_each_machine("--machine-speeds", "speed", list.speeds, machines));
    return std::move(details).instance(std::move(list.jobs), machines, list.machine_ready,
                                       std::move(list.setups));
}

/// Gives each job that has a due date the hard deadline of --max-late.
Instance with_max_late(Instance instance, const Timeline& timeline, Decimal most) {
    const EarliestEnds earliest(instance);
    std::vector<Job> jobs = instance.jobs();
    for (std::size_t number = 0; number < jobs.size(); ++number) {
        Job& job = jobs[number];
        const Decimal due = terms_of(job, 0).due_date;
        if (std::ranges::any_of(job.alternatives,
                                [&](const Alternative& way) { return way.due_date != due; }))
            throw JobError(
                number,
                fmt::format("--max-late needs one due date for each job, and {} has several", quote(job.id)));
        if (due == kNoDueDate) continue;
        const ScheduledJob alone = earliest.of(number);
        Decimal deadline = from_nanos(nanos(alone.tardy ? alone.end : due) + nanos(most));
        if (timeline.calendar) {
            const Instant from =
                alone.tardy ? timeline.ends_at(alone.end) : timeline.dates[timeline.row_of(number, 0)].due;
            deadline =
                std::max(timeline.time_at(from + timeline.seconds(most)), alone.tardy ? alone.end : due);
        }
        JobRules rules = rules_of(job);
        rules.hard_deadline = std::min(deadline, rules.hard_deadline.value_or(deadline));
        job.rules = std::make_shared<const JobRules>(std::move(rules));
    }
    return MachineDetails::with_jobs(std::move(instance), std::move(jobs));
}

std::optional<std::string> idle_machines(const Instance& instance, const JobList& list) {
    constexpr std::size_t kMostNamed = 8;
    std::vector<bool> used(static_cast<std::size_t>(instance.machines()));
    for (const Job& job : instance.jobs()) {
        if (job.alternatives.empty() || job.alternatives.front().machines.empty()) return std::nullopt;
        for (const Alternative& way : job.alternatives) {
            for (const std::int32_t machine : way.machines)
                used[static_cast<std::size_t>(machine - 1)] = true;
        }
    }
    std::vector<std::string> idle;
    for (std::size_t machine = 0; machine < used.size() && idle.size() <= kMostNamed; ++machine) {
        if (!used[machine])
            idle.push_back(list.machine_names.empty() ? std::to_string(machine + 1)
                                                      : quote(list.machine_names[machine]));
    }
    if (idle.size() > kMostNamed) idle.back() = "...";
    if (idle.empty()) return std::nullopt;
    return fmt::format("no job can use machine{} {}", idle.size() > 1 ? "s" : "", fmt::join(idle, ", "));
}

}  // namespace

Instance instance_of(JobList& list, std::int64_t machines) {
    try {
        Instance instance = on_machines(list, machines);
        if (!list.max_late) return instance;
        return with_max_late(std::move(instance), list.timeline, *list.max_late);
    } catch (const JobError& error) {
        refuse(list.places.at(error.job), error.what());
    }
}

std::vector<std::string> machine_warnings(const Instance& instance, const JobList& list,
                                          const std::string& source) {
    std::vector<std::string> warnings;
    if (const auto idle = idle_machines(instance, list)) warnings.push_back(source + ": " + *idle);
    // By machine and start: the end, and the job.
    std::multimap<std::pair<std::size_t, Decimal>, std::pair<Decimal, std::size_t>> fixed;
    for (std::size_t number = 0; number < instance.jobs().size() && instance.has_hard_limits(); ++number) {
        const Job& job = instance.jobs()[number];
        const std::optional<std::size_t> machine = only_machine_of(job, instance.machines());
        const std::optional<Decimal> start = rules_of(job).fixed_start;
        if (!machine || !start) continue;
        const MachineClock clock = MachineDetails::of(instance).clock(*machine);
        const Decimal end =
            clock.ends_at(clock.at(*start) + MachineClock::length_of(terms_of(job, 0).processing_time));
        if (end > *start) fixed.emplace(std::pair(*machine, *start), std::pair(end, number));
    }
    const auto clash = std::ranges::adjacent_find(fixed, [](const auto& one, const auto& next) {
        return one.first.first == next.first.first && next.first.second < one.second.first;
    });
    if (clash != fixed.end()) {
        const std::size_t first = clash->second.second;
        const std::size_t second = std::next(clash)->second.second;
        warnings.push_back(
            fmt::format("{}: job {} is fixed to start while job {} is fixed to run on the same machine ({})",
                        list.places.at(second), quote(instance.jobs()[second].id),
                        quote(instance.jobs()[first].id), list.places.at(first)));
    }
    return warnings;
}

}  // namespace dfga

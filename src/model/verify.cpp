// The verifier reads the user's own decimals and shares no logic with any method.
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "dfga/schedule.hpp"
#include "model/alternatives.hpp"
#include "model/exact.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"
#include "model/setup_table.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Faults = std::vector<std::string>;

bool needs_clocks(const Instance& instance) {
    return instance.machines_differ() || has_side_constraints(instance);
}

void check_entry(const Instance& instance, const ScheduledJob& entry, Faults& faults) {
    const Job& job = instance.jobs()[entry.job];
    const Terms terms = terms_for(job, entry.machine);
    if (entry.machine < 1 || entry.machine > instance.machines()) {
        faults.push_back(fmt::format("job {} is on machine {}, but the machines are 1 to {}", quote(job.id),
                                     entry.machine, instance.machines()));
    } else if (!terms_on(job, entry.machine)) {
        faults.push_back(
            fmt::format("job {} is on machine {}, which cannot make it", quote(job.id), entry.machine));
    }
    if (entry.start.units() < 0) {
        faults.push_back(
            fmt::format("job {} starts at {}, before time 0", quote(job.id), entry.start.to_string()));
    }
    if (terms.release_date.units() > 0 && entry.start < terms.release_date) {
        faults.push_back(fmt::format("job {} starts at {}, before its release date {}", quote(job.id),
                                     entry.start.to_string(), terms.release_date.to_string()));
    }
    if (const auto& ready = instance.machine_ready();
        entry.machine >= 1 && entry.machine <= std::ssize(ready)) {
        const Decimal free = ready[static_cast<std::size_t>(entry.machine - 1)];
        if (free > 0 && entry.start < free) {
            faults.push_back(fmt::format("job {} starts at {}, but machine {} is busy until {}",
                                         quote(job.id), entry.start.to_string(), entry.machine,
                                         free.to_string()));
        }
    }
    if (!needs_clocks(instance) && nanos(entry.end) - nanos(entry.start) != nanos(terms.processing_time)) {
        faults.push_back(fmt::format("job {} runs from {} to {}, but its processing time is {}",
                                     quote(job.id), entry.start.to_string(), entry.end.to_string(),
                                     terms.processing_time.to_string()));
    }
    if (entry.tardy != (entry.end > terms.due_date)) {
        faults.push_back(fmt::format("job {} is marked {}, but it ends at {} and is due at {}", quote(job.id),
                                     entry.tardy ? "tardy" : "on time", entry.end.to_string(),
                                     terms.due_date.to_string()));
    }
}

void check_overlaps(const Instance& instance, std::vector<const ScheduledJob*>& entries, Faults& faults) {
    const auto earlier = [](const ScheduledJob* a, const ScheduledJob* b) {
        return std::tie(a->machine, a->start, a->end) < std::tie(b->machine, b->start, b->end);
    };
    if (!std::is_sorted(entries.begin(), entries.end(), earlier)) {
        std::stable_sort(entries.begin(), entries.end(), earlier);
    }
    const ScheduledJob* running = nullptr;
    for (const ScheduledJob* entry : entries) {
        const bool same_machine = running != nullptr && running->machine == entry->machine;
        if (same_machine && entry->start < running->end) {
            faults.push_back(fmt::format("job {} overlaps job {} on machine {}: it starts at {}, before {}",
                                         quote(instance.jobs()[entry->job].id),
                                         quote(instance.jobs()[running->job].id), entry->machine,
                                         entry->start.to_string(), running->end.to_string()));
        }
        if (!same_machine || entry->end > running->end) running = entry;
    }
}

/// The first hard limit that the job breaks, or nothing. `first` is whether it begins as soon as its machine
/// is free, with nothing before it.
std::string breach_of(const Job& job, const Terms& terms, const ScheduledJob& entry, bool first) {
    const JobRules& rules = rules_of(job);
    if (rules.remaining_time && !first) return "is running, but is not the first on its machine";
    if (rules.fixed_start && entry.start != rules.fixed_start)
        return fmt::format("starts at {}, but its start is fixed at {}", entry.start.to_string(),
                           rules.fixed_start->to_string());
    if (rules.hard_deadline && entry.end > rules.hard_deadline)
        return fmt::format("ends at {}, after its hard deadline {}", entry.end.to_string(),
                           rules.hard_deadline->to_string());
    if (rules.must_be_on_time && entry.end > terms.due_date)
        return fmt::format("ends at {}, but must be on time for {}", entry.end.to_string(),
                           terms.due_date.to_string());
    return "";
}

/// For one machine's entries, in order, and returns the sum of their set-ups. A written start may be rounded
/// up, so a job that starts within a last place of when it could, is taken to start exactly then. Rounding
/// thus never adds up.
Int128 check_machine(const Instance& instance, std::span<const ScheduledJob* const> entries,
                     Verdict& verdict) {
    Faults& faults = verdict.faults;
    const auto machine = static_cast<std::size_t>(entries.front()->machine - 1);
    const MachineClock clock = MachineDetails::of(instance).clock(machine);
    Int128 free = clock.at(ready_time(instance, machine));
    const SetupTable* const setups = SetupTable::of(instance);
    FamilyId family = setups != nullptr ? setups->first_family(machine) : 0;
    Int128 all_setups = 0;
    const auto job_at = [&](std::size_t place) -> const Job& { return instance.jobs()[entries[place]->job]; };
    for (std::size_t place = 0; place < entries.size(); ++place) {
        prefetch_terms(place, entries.size(), job_at);
        const ScheduledJob* const entry = entries[place];
        const Job& job = job_at(place);
        const auto terms = terms_on(job, entry->machine);
        if (!terms) continue;
        const Int128 length = MachineClock::length_of(terms->processing_time);
        const Int128 written = clock.at(entry->start);
        if (const std::string breach =
                job.rules ? breach_of(job, *terms, *entry, place == 0 && written == free) : "";
            !breach.empty()) {
            faults.push_back(fmt::format("job {} {}", quote(job.id), breach));
            verdict.broken.push_back(entry->job);
        }
        if (setups != nullptr) {
            const Decimal setup =
                is_running(job) && place == 0 ? 0 : setups->before(machine, family, entry->job);
            family = setups->family(entry->job);
            all_setups += nanos(setup);
            if (written >= free && written < free + clock.during(setup))
                faults.push_back(
                    fmt::format("job {} starts at {}, but its set-up of {} on machine {} lasts until {}",
                                quote(job.id), entry->start.to_string(), setup.to_string(), entry->machine,
                                clock.ends_at(free + clock.during(setup)).to_string()));
            free += clock.during(setup);
        }
        const Int128 earliest = std::max(free, clock.at(terms->release_date));
        const auto end_from = [&](Int128 start) {
            return length == 0 ? entry->start : clock.ends_at(start + length);
        };
        const bool rounded =
            earliest < written && written - earliest < clock.step() && end_from(earliest) == entry->end;
        const Int128 start = rounded ? earliest : std::max<Int128>(written, 0);
        if (end_from(start) != entry->end)
            faults.push_back(fmt::format(
                "job {} runs from {} to {}, but with its processing time of {} on machine {} it ends at {}",
                quote(job.id), entry->start.to_string(), entry->end.to_string(),
                terms->processing_time.to_string(), entry->machine, end_from(start).to_string()));
        free = start + length;
    }
    return all_setups;
}

}  // namespace

Verdict verify(const Instance& instance, const Schedule& schedule) {
    const std::vector<Job>& jobs = instance.jobs();
    Verdict verdict;
    std::vector<std::size_t> appearances(jobs.size());
    std::vector<const ScheduledJob*> entries;
    entries.reserve(schedule.size());
    Int128 objective = 0;
    const auto job_at = [&](std::size_t place) -> const Job& {
        return jobs[std::min(schedule[place].job, jobs.size() - 1)];
    };
    for (std::size_t place = 0; place < schedule.size(); ++place) {
        prefetch_terms(place, schedule.size(), job_at);
        const ScheduledJob& entry = schedule[place];
        if (entry.job >= jobs.size()) {
            verdict.faults.push_back(fmt::format("job index {} is not in the job list", entry.job));
            continue;
        }
        entries.push_back(&entry);
        check_entry(instance, entry, verdict.faults);
        if (++appearances[entry.job] == 1 && entry.end > terms_for(jobs[entry.job], entry.machine).due_date) {
            ++verdict.tardy_jobs;
            objective += nanos(jobs[entry.job].weight);
        }
    }
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        if (appearances[job] == 0) {
            verdict.faults.push_back(fmt::format("job {} is missing", quote(jobs[job].id)));
        } else if (appearances[job] > 1) {
            verdict.faults.push_back(
                fmt::format("job {} appears {} times", quote(jobs[job].id), appearances[job]));
        }
    }
    check_overlaps(instance, entries, verdict.faults);
    Int128 setups = 0;
    for (auto first = entries.begin(); needs_clocks(instance) && first != entries.end();) {
        const std::int64_t machine = (*first)->machine;
        const auto last =
            std::find_if(first, entries.end(), [&](const auto* entry) { return entry->machine != machine; });
        if (machine >= 1 && machine <= instance.machines())
            setups += check_machine(instance, {first, last}, verdict);
        first = last;
    }
    verdict.objective = from_nanos(objective);
    verdict.total_setup_time = from_nanos(setups);
    std::ranges::sort(verdict.broken);
    return verdict;
}

}  // namespace dfga

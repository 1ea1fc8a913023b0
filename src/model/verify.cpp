// The verifier reads the user's own decimals and shares no logic with any method.
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "dfga/schedule.hpp"
#include "model/exact.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Faults = std::vector<std::string>;

void check_entry(const Instance& instance, const ScheduledJob& entry, Faults& faults) {
    const Job& job = instance.jobs()[entry.job];
    if (entry.machine < 1 || entry.machine > instance.machines()) {
        faults.push_back(fmt::format("job {} is on machine {}, but the machines are 1 to {}", quote(job.id),
                                     entry.machine, instance.machines()));
    }
    if (entry.start.units() < 0) {
        faults.push_back(
            fmt::format("job {} starts at {}, before time 0", quote(job.id), entry.start.to_string()));
    }
    if (job.release_date.units() > 0 && entry.start < job.release_date) {
        faults.push_back(fmt::format("job {} starts at {}, before its release date {}", quote(job.id),
                                     entry.start.to_string(), job.release_date.to_string()));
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
    if (nanos(entry.end) - nanos(entry.start) != nanos(job.processing_time)) {
        faults.push_back(fmt::format("job {} runs from {} to {}, but its processing time is {}",
                                     quote(job.id), entry.start.to_string(), entry.end.to_string(),
                                     job.processing_time.to_string()));
    }
    if (entry.tardy != (entry.end > job.due_date)) {
        faults.push_back(fmt::format("job {} is marked {}, but it ends at {} and is due at {}", quote(job.id),
                                     entry.tardy ? "tardy" : "on time", entry.end.to_string(),
                                     job.due_date.to_string()));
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

}  // namespace

Verdict verify(const Instance& instance, const Schedule& schedule) {
    const std::vector<Job>& jobs = instance.jobs();
    Verdict verdict;
    std::vector<std::size_t> appearances(jobs.size());
    std::vector<const ScheduledJob*> entries;
    entries.reserve(schedule.size());
    Int128 objective = 0;
    for (const ScheduledJob& entry : schedule) {
        if (entry.job >= jobs.size()) {
            verdict.faults.push_back(fmt::format("job index {} is not in the job list", entry.job));
            continue;
        }
        entries.push_back(&entry);
        check_entry(instance, entry, verdict.faults);
        if (++appearances[entry.job] == 1 && entry.end > jobs[entry.job].due_date) {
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
    verdict.objective = from_nanos(objective);
    return verdict;
}

}  // namespace dfga

#include "methods/solve/spare_machines.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <utility>

#include "model/alternatives.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"

namespace dfga {
namespace {

/// Both the machine and its new number count from 1.
std::int64_t number_among(const std::vector<std::size_t>& kept, std::int64_t machine) {
    return std::lower_bound(kept.begin(), kept.end(), static_cast<std::size_t>(machine - 1)) - kept.begin() +
           1;
}

Instance on_machines(const Instance& all, const std::vector<std::size_t>& kept) {
    std::vector<Job> jobs = all.jobs();
    for (Job& job : jobs) {
        for (Alternative& way : job.alternatives) {
            for (std::int32_t& machine : way.machines)
                machine = static_cast<std::int32_t>(number_among(kept, machine));
        }
    }
    std::vector<Decimal> ready(kept.size());
    std::ranges::transform(kept, ready.begin(),
                           [&](std::size_t machine) { return ready_time(all, machine); });
    return MachineDetails::of(all).among(kept).instance(std::move(jobs), std::ssize(kept), std::move(ready));
}

}  // namespace

std::optional<FewerMachines> FewerMachines::of(const Instance& instance, const Schedule& initial) {
    const auto machines = static_cast<std::size_t>(instance.machines());
    const std::size_t jobs = instance.jobs().size();
    if (!instance.machines_differ() || has_side_constraints(instance) || machines <= 4 * jobs)
        return std::nullopt;
    std::vector<bool> stays(machines);
    for (const ScheduledJob& entry : initial) stays[static_cast<std::size_t>(entry.machine - 1)] = true;
    for (const Job& job : instance.jobs()) {
        for (const Alternative& way : job.alternatives) {
            for (const std::int32_t machine : way.machines)
                stays[static_cast<std::size_t>(machine - 1)] = true;
        }
    }
    const MachineDetails& details = MachineDetails::of(instance);
    std::map<std::pair<std::uint32_t, Decimal>, std::priority_queue<std::pair<Decimal, std::size_t>>>
        first_free;
    std::vector<std::size_t> kept;
    for (std::size_t machine = 0; machine < machines; ++machine) {
        if (stays[machine]) {
            kept.push_back(machine);
            continue;
        }
        auto& alike = first_free[{details.pattern(machine), details.speed(machine)}];
        if (alike.size() == jobs && ready_time(instance, machine) >= alike.top().first) continue;
        alike.emplace(ready_time(instance, machine), machine);
        if (alike.size() > jobs) alike.pop();
    }
    for (auto& [kind, alike] : first_free) {
        for (; !alike.empty(); alike.pop()) kept.push_back(alike.top().second);
    }
    std::sort(kept.begin(), kept.end());
    return FewerMachines(instance, std::move(kept));
}

FewerMachines::FewerMachines(const Instance& all, std::vector<std::size_t> kept)
    : kept_(std::move(kept)), instance_(on_machines(all, kept_)) {}

Schedule FewerMachines::narrowed(Schedule schedule) const {
    for (ScheduledJob& entry : schedule) entry.machine = number_among(kept_, entry.machine);
    return schedule;
}

Schedule FewerMachines::widened(Schedule schedule) const {
    for (ScheduledJob& entry : schedule)
        entry.machine = static_cast<std::int64_t>(kept_[static_cast<std::size_t>(entry.machine - 1)] + 1);
    return schedule;
}

}  // namespace dfga

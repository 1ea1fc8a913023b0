#include "methods/presolve/presolved_types.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>

#include "model/limits.hpp"
#include "model/machine_times.hpp"
#include "model/modes.hpp"

namespace dfga {
namespace {

/// Between looks at the clock, in modes.
constexpr std::size_t kWorkPerLook = 1U << 19U;
constexpr std::size_t kFewestModesPerJob = 3;
/// Machines that are looked at for each mode that is kept.
constexpr std::size_t kLooksPerMode = 8;
constexpr auto kAnyType = static_cast<std::uint32_t>(-1);

struct Candidate {
    std::uint32_t type;
    Timing timing;
};

/// The types on which a job could be on time if it were alone.
class Candidates {
public:
    Candidates(const Problem& whole, std::size_t most_modes)
        : times_(*whole.times),
          first_free_(times_.types(), std::numeric_limits<Time>::max()),
          last_job_(times_.types(), kNoJob),
          offered_(times_.types()) {
        for (std::size_t machine = 0; machine < whole.machines; ++machine) {
            Time& first = first_free_[times_.type_of(machine)];
            first = std::min(first, whole.ready_of(machine));
        }
        std::size_t modes = 0;
        std::size_t listed = 0;
        for (JobId job = 0; job < whole.size(); ++job) {
            modes += std::min(times_.count_machines(job), times_.types());
            listed += times_.job(job).alternatives.empty() ? 1 : times_.count_machines(job);
        }
        // A short list with many speeds must not take the memory of a long one.
        most_modes = std::clamp(2 * listed, most_modes / 3, most_modes);
        if (modes > most_modes) most_ = std::max(most_modes / whole.size(), kFewestModesPerJob);
    }

    /// Returns whether `found` has them all.
    bool find(JobId job, std::vector<Candidate>& found) {
        found.clear();
        const auto look = [&](std::uint32_t type, const Terms& terms) {
            if (std::exchange(last_job_[type], job) == job) return;
            const Timing timing = times_.timing(terms, type);
            if (timing.end_after(first_free_[type]) <= timing.due) found.push_back({type, timing});
        };
        const Terms first = terms_of(times_.job(job), 0);
        bool all = true;
        if (first.machines.empty() && times_.types() <= kLooksPerMode * most_) {
            for (std::size_t turn = 0; turn < times_.types(); ++turn)
                look(static_cast<std::uint32_t>((job + turn) % times_.types()), first);
        } else {
            all = times_.for_machines_of(
                job, kLooksPerMode * most_,
                [&](std::size_t machine, const Terms& terms) { look(times_.type_of(machine), terms); });
        }
        const bool too_many = found.size() > most_;
        if (too_many) {
            // Of equally short modes, those whose machines have had the least work offered.
            const auto key = [&](const Candidate& each) {
                return std::tuple(each.timing.length, offered_[each.type], each.type);
            };
            std::ranges::nth_element(found, found.begin() + static_cast<std::ptrdiff_t>(most_), {}, key);
            found.resize(most_);
        }
        for (const auto& [type, timing] : found)
            offered_[type] += static_cast<double>(timing.length) /
                              (static_cast<double>(found.size() * times_.machines_of(type).size()) *
                               times_.speed(times_.machines_of(type).front()));
        return all && !too_many;
    }

private:
    const MachineTimes& times_;
    std::size_t most_ = limits::kMachines;
    /// All by type.
    std::vector<Time> first_free_;
    std::vector<JobId> last_job_;
    std::vector<double> offered_;
};

}  // namespace

PresolvedTypes::PresolvedTypes(Presolved& all, ModeLimits limits)
    : whole_(all.whole_), limits_(limits), hopeless_(whole_.size()) {
    std::vector<std::uint32_t> only_type(whole_.size(), kAnyType);
    do {
        collect_jobs(only_type);
    } while (!presolve_each(only_type));
    if (stopped_) {
        types_.clear();
        has_all_modes_ = false;
    }
    join(all);
    all.settled_weight_ = stopped_ ? whole_.total_weight() : weight_without_modes_;
}

bool PresolvedTypes::stopped(std::size_t work) {
    const bool look = work_ / kWorkPerLook != (work_ + work) / kWorkPerLook;
    work_ += work;
    return stopped_ = stopped_ || (look && limits_.stop != nullptr && limits_.stop->reached());
}

void PresolvedTypes::collect_jobs(const std::vector<std::uint32_t>& only_type) {
    types_.clear();
    types_.resize(whole_.times->types());
    weight_without_modes_ = 0;
    Candidates candidates(whole_, limits_.most_modes);
    std::vector<Candidate> found;
    for (JobId job = 0; job < whole_.size() && !stopped(found.size()); ++job) {
        if (whole_.weight[job] == 0) continue;
        const bool all = candidates.find(job, found);
        has_all_modes_ = has_all_modes_ && all;
        hopeless_[job] = all && found.empty();
        if (found.empty()) weight_without_modes_ += whole_.weight[job];
        for (const auto& [number, timing] : found) {
            if (only_type[job] != kAnyType && only_type[job] != number) continue;
            Type& type = types_[number];
            type.jobs.push_back(job);
            type.own.processing.push_back(timing.length);
            type.own.release.push_back(timing.release);
            type.own.due.push_back(timing.due);
            type.own.weight.push_back(whole_.weight[job]);
        }
    }
}

// A job that runs first on some type is on time for nothing, and must not compete on the others. Returns
// false if it has found more of those.
bool PresolvedTypes::presolve_each(std::vector<std::uint32_t>& only_type) {
    bool settled = true;
    for (std::uint32_t number = 0; number < types_.size(); ++number) {
        Type& type = types_[number];
        if (stopped(type.jobs.size())) return true;
        if (type.jobs.empty()) continue;
        const std::vector<MachineId>& machines = whole_.times->machines_of(number);
        type.own.machines = machines.size();
        for (std::size_t at = 0; at < machines.size() && !whole_.ready.empty(); ++at)
            type.own.ready.push_back(whole_.ready[machines[at]]);
        type.own.forget_zero_releases();
        const Presolved& presolved = type.presolved.emplace(type.own);
        for (JobId job = 0; job < type.jobs.size(); ++job) {
            if (!presolved.runs_first(job) || only_type[type.jobs[job]] != kAnyType) continue;
            only_type[type.jobs[job]] = number;
            settled = false;
        }
    }
    return settled;
}

void PresolvedTypes::join(Presolved& all) {
    ModesBuilder builder;
    Int128 total_weight = whole_.total_weight();
    for (std::uint32_t number = 0; number < types_.size(); ++number) {
        Type& type = types_[number];
        if (!type.presolved || type.presolved->problem().size() == 0) continue;
        const Presolved& presolved = *type.presolved;
        const Problem& part = presolved.problem();
        const std::size_t first_machine = builder.machines();
        type.place = builder.add(part, [&](JobId job) {
            if (const auto original = presolved.original(job)) return type.jobs[*original];
            total_weight += part.weight[job];
            return static_cast<JobId>(whole_.size() + first_machine + presolved.machine_of_dummy(job));
        });
        for (std::size_t machine = 0; machine < part.machines; ++machine)
            all.by_ready_time_.push_back(
                whole_.times->machines_of(number)[presolved.original_machine(machine)]);
    }
    require_room_for_dummies(total_weight);
    all.original_ = builder.owners();
    all.problem_ = builder.finish();
    assert(all.problem_.is_presolved());
}

Sequences PresolvedTypes::on_real_machines(const Sequences& on_time) const {
    Sequences schedule(whole_.machines);
    for (std::size_t number = 0; number < types_.size(); ++number) {
        const Type& type = types_[number];
        if (!type.presolved) continue;
        Sequences own;
        for (std::size_t at = type.place.first_machine;
             at < type.place.first_machine + type.place.machines && at < on_time.size(); ++at) {
            for (JobId& mode : own.emplace_back(on_time[at])) mode -= type.place.first_mode;
        }
        own = type.presolved->on_real_machines(own);
        for (std::size_t at = 0; at < own.size(); ++at) {
            for (const JobId job : own[at])
                schedule[whole_.times->machines_of(number)[at]].push_back(type.jobs[job]);
        }
    }
    return schedule;
}

Sequences PresolvedTypes::on_time_part(const Sequences& schedule, LateJobs late, std::size_t machines) const {
    Sequences part(machines);
    for (std::size_t number = 0; number < types_.size(); ++number) {
        const Type& type = types_[number];
        if (!type.presolved || type.place.size() == 0) continue;
        Sequences own;
        for (const MachineId machine : whole_.times->machines_of(number)) {
            std::vector<JobId>& sequence = own.emplace_back();
            for (const JobId job : schedule[machine]) {
                const auto found = std::lower_bound(type.jobs.begin(), type.jobs.end(), job);
                if (found != type.jobs.end() && *found == job)
                    sequence.push_back(static_cast<JobId>(found - type.jobs.begin()));
            }
        }
        own = type.presolved->on_time_part(own, late);
        for (std::size_t at = 0; at < own.size(); ++at) {
            for (const JobId job : own[at])
                part[type.place.first_machine + at].push_back(type.place.first_mode + job);
        }
    }
    return part;
}

}  // namespace dfga

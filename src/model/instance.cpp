#include "dfga/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "dfga/error.hpp"
#include "model/job_index.hpp"
#include "model/job_rules.hpp"
#include "model/limits.hpp"
#include "model/machine_details.hpp"
#include "model/machine_rules.hpp"
#include "model/problem.hpp"
#include "model/setup_table.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// Sorts their machines. `last_job` is by machine, and kept between calls.
void validate_alternatives(Job& job, std::int64_t machines, std::vector<const Job*>& last_job) {
    last_job.resize(static_cast<std::size_t>(machines));
    for (Alternative& way : job.alternatives) {
        way.release_date = std::max(way.release_date, Decimal());
        if (way.processing_time.units() < 0)
            throw InputError(fmt::format("job {} has a negative processing time", quote(job.id)));
        if (way.machines.empty() && job.alternatives.size() > 1)
            throw InputError(
                fmt::format("job {} has an alternative for all machines beside others", quote(job.id)));
        std::sort(way.machines.begin(), way.machines.end());
        way.machines.erase(std::unique(way.machines.begin(), way.machines.end()), way.machines.end());
        for (const std::int32_t machine : way.machines) {
            if (machine < 1 || machine > machines)
                throw InputError(fmt::format("job {} names machine {}, but the machines are 1 to {}",
                                             quote(job.id), machine, machines));
            if (std::exchange(last_job[static_cast<std::size_t>(machine - 1)], &job) == &job)
                throw InputError(
                    fmt::format("job {} has two alternatives on machine {}", quote(job.id), machine));
        }
    }
}

/// Gives a running job the length that it has left. `running` is by machine, and kept between calls.
void validate_rules(Job& job, std::size_t number, std::int64_t machines,
                    std::map<std::size_t, const Job*>& running) {
    const JobRules& rules = *job.rules;
    const auto fail = [&](const std::string& cause) {
        throw JobError(number, fmt::format("job {} {}", quote(job.id), cause));
    };
    if (rules.setup_time < Decimal(0) && rules.setup_time) fail("has a negative set-up time");
    if (rules.fixed_start < Decimal(0) && rules.fixed_start)
        fail("has a fixed start before time 0; if it is running, give its remaining_time instead");
    if (!rules.remaining_time) return;
    if (*rules.remaining_time < 0) fail("has a negative remaining time");
    if (rules.fixed_start) fail("is running, and has a fixed start too");
    const std::optional<std::size_t> machine = only_machine_of(job, machines);
    if (!machine) fail("has a remaining time, so it needs its one machine in eligible_machines");
    if (const Job* const other = std::exchange(running[machine.value_or(0)], &job))
        fail(fmt::format("is running on the same machine as job {}", quote(other->id)));
    job.processing_time = *rules.remaining_time;
    job.release_date = 0;
    for (Alternative& way : job.alternatives) way = {way.machines, job.processing_time, way.due_date};
}

}  // namespace

Instance::Instance(std::vector<Job> jobs, std::int64_t machines) : Instance(std::move(jobs), machines, {}) {}

Instance::Instance(std::vector<Job> jobs, std::int64_t machines, std::vector<Decimal> machine_ready)
    : jobs_(std::move(jobs)), machines_(machines), machine_ready_(std::move(machine_ready)) {
    validate({});
}

Instance::Instance(std::vector<Job> jobs, std::vector<Machine> machines)
    : Instance(std::move(jobs), std::move(machines), Setups()) {}

Instance::Instance(std::vector<Job> jobs, std::vector<Machine> machines, Setups setups) {
    MachineDetails details;
    std::vector<Decimal> ready;
    std::vector<Decimal> speeds;
    std::vector<std::uint32_t> patterns;
    for (Machine& machine : machines) {
        ready.push_back(machine.ready);
        speeds.push_back(machine.speed);
        try {
            patterns.push_back(details.add_pattern(std::move(machine)));
        } catch (const InputError& error) {
            throw InputError(fmt::format("machine {}: {}", ready.size(), error.what()));
        }
    }
    details.set_speeds(std::move(speeds));
    details.set_patterns(std::move(patterns));
    *this = std::move(details).instance(std::move(jobs), std::ssize(machines), std::move(ready),
                                        std::move(setups));
}

Machine Instance::machine(std::int64_t number) const {
    if (number < 1 || number > machines_) throw InputError(fmt::format("there is no machine {}", number));
    const auto at = static_cast<std::size_t>(number - 1);
    Machine machine = MachineDetails::of(*this).pauses(at);
    machine.speed = MachineDetails::of(*this).speed(at);
    if (!machine_ready_.empty()) machine.ready = machine_ready_[at];
    return machine;
}

void Instance::validate(Setups setups) {
    validate_machine_count(machines_);
    if (jobs_.empty()) throw InputError("there are no jobs");
    if (std::ssize(jobs_) > limits::kJobs) {
        throw InputError(fmt::format("{} jobs are past the limit of {}", jobs_.size(), limits::kJobs));
    }
    for (Decimal& time : machine_ready_) time = std::max(time, Decimal());
    machine_ready_ = for_each_machine("--machine-ready", "time", std::move(machine_ready_), machines_);
    if (std::count(machine_ready_.begin(), machine_ready_.end(), 0) == std::ssize(machine_ready_))
        machine_ready_ = {};
    std::vector<const Job*> last_job;
    std::map<std::size_t, const Job*> running;
    for (Job& job : jobs_) {
        if (job.release_date.units() < 0) job.release_date = 0;
        if (job.processing_time.units() < 0 || job.weight.units() < 0) {
            throw InputError(fmt::format("job {} has a negative processing time or weight", quote(job.id)));
        }
        if (!job.alternatives.empty()) {
            validate_alternatives(job, machines_, last_job);
            machines_differ_ = true;
        }
        if (!job.rules) continue;
        validate_rules(job, static_cast<std::size_t>(&job - jobs_.data()), machines_, running);
        has_hard_limits_ = has_hard_limits_ || has_hard_limit(job);
    }
    if (const auto repeat = JobIndex(jobs_).repeat()) {
        throw InputError(fmt::format("two jobs have the id {}", quote(jobs_[repeat->first].id)));
    }
    if (!setups_) setups_ = SetupTable::make(jobs_, static_cast<std::size_t>(machines_), std::move(setups));
    scale_of(*this);
}

}  // namespace dfga

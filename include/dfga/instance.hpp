#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "dfga/decimal.hpp"
#include "dfga/export.hpp"

namespace dfga {

/// One way to make a job.
struct Alternative {
    /// Counted from 1. None means all.
    std::vector<std::int32_t> machines;
    Decimal processing_time;
    Decimal due_date;
    Decimal release_date = 0;
};

struct Job {
    std::string id;
    Decimal processing_time;
    Decimal due_date;
    Decimal weight = 1;
    /// The job may not start before it. A negative one means 0.
    Decimal release_date = 0;
    /// If there are any, only their machines can make the job, and their times count instead of its own. No
    /// machine may be in two.
    std::vector<Alternative> alternatives = {};
};

struct TimeSpan {
    Decimal from;
    Decimal to;

    auto operator<=>(const TimeSpan&) const = default;
};

/// While a machine does not work its job pauses, and afterwards goes on where it stopped.
struct Machine {
    /// A job takes its processing time divided by this, which is from 0.000001 to 1,000,000.
    Decimal speed = 1;
    /// When it becomes free. A negative time means 0.
    Decimal ready = 0;
    std::vector<TimeSpan> downtime = {};
    /// With a period, it works only in these spans between 0 and that, and likewise in each later period.
    std::vector<TimeSpan> shifts = {};
    Decimal period = 0;

    auto operator<=>(const Machine&) const = default;
};

class MachineDetails;

/// Jobs for parallel machines.
class DFGA_API Instance {
public:
    /// Throws InputError for no jobs, a repeated id, a negative time or weight, or a size past the limits.
    Instance(std::vector<Job> jobs, std::int64_t machines);
    /// With the time at which each machine becomes free, or one time for all. A negative one means 0.
    Instance(std::vector<Job> jobs, std::int64_t machines, std::vector<Decimal> machine_ready);

    /// Also throws for a speed out of range, a machine that never works, or an alternative on a machine that
    /// is not there.
    Instance(std::vector<Job> jobs, std::vector<Machine> machines);

    [[nodiscard]] const std::vector<Job>& jobs() const { return jobs_; }
    [[nodiscard]] std::int64_t machines() const { return machines_; }
    /// One time for each machine, or none if all are free from time 0.
    [[nodiscard]] const std::vector<Decimal>& machine_ready() const { return machine_ready_; }

    /// Whether any job has alternatives, or any machine a speed or time off.
    [[nodiscard]] bool machines_differ() const { return machines_differ_; }
    /// Counted from 1.
    [[nodiscard]] Machine machine(std::int64_t number) const;

private:
    friend class MachineDetails;
    Instance() = default;
    void validate();

    std::vector<Job> jobs_;
    std::int64_t machines_ = 0;
    std::vector<Decimal> machine_ready_;
    /// Null if none has a speed or time off.
    std::shared_ptr<const MachineDetails> details_;
    bool machines_differ_ = false;
};

}  // namespace dfga

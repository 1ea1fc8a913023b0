#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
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

/// A job's set-up, and what must hold for it.
struct JobRules {
    /// The product, mould or colour. If empty, the job is a family of its own, named by its id.
    std::string family = {};
    /// For any change to its family that Setups::rules do not give.
    std::optional<Decimal> setup_time = std::nullopt;
    /// It may be tardy, but must end by then.
    std::optional<Decimal> hard_deadline = std::nullopt;
    bool must_be_on_time = false;
    /// It starts exactly then.
    std::optional<Decimal> fixed_start = std::nullopt;
    /// It is running on its only machine, and is first there with no set-up. This takes the place of its
    /// processing time.
    std::optional<Decimal> remaining_time = std::nullopt;

    bool operator==(const JobRules&) const = default;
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
    /// Null for a job without any, so that a plain list stays small.
    std::shared_ptr<const JobRules> rules = nullptr;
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

/// The time of a change from one family to another.
struct SetupRule {
    static constexpr std::int32_t kAny = -1;

    /// Places in Setups::families.
    std::int32_t from = kAny;
    std::int32_t to = kAny;
    Decimal time;
    /// Counted from 1; 0 for all.
    std::int32_t machine = 0;
};

/// A set-up takes working time, whatever the machine's speed, and may run before its job's release date.
/// Staying in a family is free unless a rule names that very pair.
struct Setups {
    std::vector<std::string> families = {};
    /// Of the rules that fit a change, the one that names the most wins, and of equals the longest.
    std::vector<SetupRule> rules = {};
    /// For a change that neither a rule nor the job gives.
    std::optional<Decimal> time = std::nullopt;
    /// What each machine is set up for at the start, or one for all. An empty name means nothing.
    std::vector<std::string> machine_families = {};
};

class MachineDetails;
class SetupTable;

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
    /// Also throws for a change between families whose time nothing gives.
    Instance(std::vector<Job> jobs, std::vector<Machine> machines, Setups setups);

    [[nodiscard]] const std::vector<Job>& jobs() const { return jobs_; }
    [[nodiscard]] std::int64_t machines() const { return machines_; }
    /// One time for each machine, or none if all are free from time 0.
    [[nodiscard]] const std::vector<Decimal>& machine_ready() const { return machine_ready_; }

    /// Whether any job has alternatives, or any machine a speed or time off.
    [[nodiscard]] bool machines_differ() const { return machines_differ_; }
    /// Counted from 1.
    [[nodiscard]] Machine machine(std::int64_t number) const;

    /// Whether any change takes time.
    [[nodiscard]] bool has_setups() const { return setups_ != nullptr; }
    /// Whether any job has a hard deadline, a hard due date or a fixed start, or is running.
    [[nodiscard]] bool has_hard_limits() const { return has_hard_limits_; }

private:
    friend class MachineDetails;
    friend class SetupTable;
    Instance() = default;
    void validate(Setups setups);

    std::vector<Job> jobs_;
    std::int64_t machines_ = 0;
    std::vector<Decimal> machine_ready_;
    /// Null if none has a speed or time off.
    std::shared_ptr<const MachineDetails> details_;
    bool machines_differ_ = false;
    std::shared_ptr<const SetupTable> setups_;
    bool has_hard_limits_ = false;
};

}  // namespace dfga

#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <tuple>
#include <vector>

#include "dfga/instance.hpp"
#include "model/exact.hpp"

namespace dfga {

/// Whole ticks of the finest decimal place among the processing, release and ready times, on a machine's
/// clock.
using Time = std::int64_t;
/// Whole multiples of the weights' greatest common divisor, so that a bound may be rounded up.
using Weight = std::int64_t;
using JobId = std::uint32_t;
inline constexpr auto kNoJob = static_cast<JobId>(-1);
/// A job on one type of machine, in a presolved problem. On identical machines a job is its own only mode.
using ModeId = JobId;
using MachineId = std::uint32_t;
inline constexpr auto kNoMachine = static_cast<MachineId>(-1);

/// Each machine's jobs in running order. A job starts as soon as it and its machine can.
using Sequences = std::vector<std::vector<JobId>>;

/// What becomes of a job that would not be on time.
enum class LateJobs { drop, run };

/// The due date of a job that has none, and so is never tardy.
inline constexpr Decimal kNoDueDate = std::numeric_limits<std::int64_t>::max();

/// A job on one machine's clock.
struct Timing {
    /// Negative if the machine cannot make it.
    Time length = -1;
    Time release = 0;
    Time due = -1;

    [[nodiscard]] bool eligible() const { return length >= 0; }
    /// When it ends if the machine is free at `clock`.
    [[nodiscard]] Time end_after(Time clock) const { return std::max(clock, release) + length; }
};

/// Machines that are interchangeable, and what they can run: runs of a presolved problem's numbers.
struct MachineType {
    ModeId first_mode;
    ModeId end_mode;
    std::size_t first_machine;
    std::size_t machines;

    [[nodiscard]] std::size_t size() const { return end_mode - first_mode; }
};

/// One way for a job to be on time: on a type of machine, with a length and a window on that type's clock.
struct Mode {
    ModeId id;
    JobId job;
    std::uint32_t type;
    Time release;
    Time length;
    Time due;
    /// What it costs to do without.
    Weight weight;

    [[nodiscard]] Time latest_start() const { return due - length; }
    /// When it ends on a machine that is free at `clock`.
    [[nodiscard]] Time end_after(Time clock) const { return std::max(clock, release) + length; }
};

class Capacity;
class MachineTimes;
class SideConstraints;
struct Modes;

/// An instance in integers, one array for each quantity.
struct Problem {
    std::vector<Time> processing;
    /// Rounded down to a tick and clamped to [-1, the latest that a job can end], which changes no job's
    /// tardiness.
    std::vector<Time> due;
    std::vector<Weight> weight;
    std::size_t machines = 1;
    /// Each is empty where it would be all zeros: the special case in which due-date order is optimal.
    std::vector<Time> release = {};
    std::vector<Time> ready = {};
    /// Where machines differ, a whole problem has these. Its arrays then have only each job's least length
    /// and latest due date, and on() tells the rest.
    std::shared_ptr<const MachineTimes> times = nullptr;
    /// A presolved one has these instead. Its arrays and sequences then hold modes in the place of jobs.
    std::shared_ptr<const Modes> modes = nullptr;
    /// A pooled one, which serves only for bounds, has this instead. Its machines can do less than their
    /// number says.
    std::shared_ptr<const Capacity> capacity = nullptr;
    /// Set-ups and hard limits. Presolve leaves such a problem whole, and its sequences may have tardy jobs:
    /// those with a deadline, and those that shorten a set-up.
    std::shared_ptr<const SideConstraints> side = nullptr;
    /// For the energy rows of such a problem: by when a job must end even if it is tardy, or kNoDeadline.
    std::vector<Time> deadline = {};

    [[nodiscard]] std::size_t size() const { return processing.size(); }
    /// Without counting a job once for each of its modes.
    [[nodiscard]] std::size_t job_count() const;
    /// A mode of a presolved problem, gathered from its arrays.
    [[nodiscard]] Mode mode(ModeId id) const;
    /// The job that has this mode; without modes, itself.
    [[nodiscard]] JobId job_of(ModeId mode) const;
    /// The number of its type in types().
    [[nodiscard]] std::size_t type_of(ModeId mode) const;
    /// The same job's mode on the numbered type, or kNoJob; without modes, the job.
    [[nodiscard]] ModeId on_type(ModeId mode, std::uint32_t type) const;
    /// Calls `visit` with each mode of the job; without modes, with the job.
    template <class Visit>
    void for_modes_of(JobId job, Visit visit) const {
        if (!modes) return visit(job);
        for (const ModeId mode : modes_of(job)) visit(mode);
    }
    /// The types of a presolved problem. Without modes, there is one.
    [[nodiscard]] std::vector<MachineType> types() const;
    [[nodiscard]] std::vector<std::size_t> machines_by_type() const;
    [[nodiscard]] bool can_make(std::size_t machine, JobId job) const;
    /// One that can, unless the job is pinned.
    [[nodiscard]] std::size_t some_machine_for(JobId job) const;
    /// For a machine that can make the job.
    [[nodiscard]] Timing on(std::size_t machine, JobId job) const {
        return times ? timing_by_type(machine, job) : Timing{processing[job], release_of(job), due[job]};
    }
    [[nodiscard]] bool has_releases() const { return !release.empty(); }
    [[nodiscard]] Time release_of(JobId job) const { return release.empty() ? 0 : release[job]; }
    [[nodiscard]] Time ready_of(std::size_t machine) const { return ready.empty() ? 0 : ready[machine]; }
    /// How many sequences a schedule has. Machines that are all alike need not outnumber the jobs.
    [[nodiscard]] std::size_t machines_to_plan() const;
    [[nodiscard]] Time latest_start(JobId job) const { return due[job] - processing[job]; }
    /// When the job ends on a machine that is free at `clock`.
    [[nodiscard]] Time end_after(Time clock, JobId job) const {
        return std::max(clock, release_of(job)) + processing[job];
    }
    /// Whether `a` has more weight for each tick than `b`.
    [[nodiscard]] bool denser(JobId a, JobId b) const {
        return Int128{weight[a]} * processing[b] > Int128{weight[b]} * processing[a];
    }
    /// Equal modes say nothing of their jobs, so with modes this and dominates() never hold. Nor do they with
    /// deadlines.
    [[nodiscard]] bool equal_jobs(JobId a, JobId b) const {
        return !modes && deadline.empty() && processing[a] == processing[b] && due[a] == due[b] &&
               weight[a] == weight[b] && release_of(a) == release_of(b);
    }
    /// The order of a presolved problem: by due date, with equal jobs together.
    [[nodiscard]] auto order_key(JobId job) const {
        return std::tuple(due[job], processing[job], weight[job], release_of(job), job);
    }
    /// Whether `a` could take the place of `b` in any schedule, at no loss. Of equal jobs the first does.
    [[nodiscard]] bool dominates(JobId a, JobId b) const {
        return !modes && deadline.empty() && processing[a] <= processing[b] && due[a] >= due[b] &&
               weight[a] >= weight[b] && release_of(a) <= release_of(b) && (a < b || !equal_jobs(a, b));
    }
    /// The work that all machines can have done by then. Not for a problem with modes.
    [[nodiscard]] Int128 room_until(Time time) const {
        return capacity ? capacity_until(time) : Int128{time} * machines;
    }
    /// The latest due date.
    [[nodiscard]] Time horizon() const { return *std::max_element(due.begin(), due.end()); }
    /// The mean length of each job's shortest mode.
    [[nodiscard]] double mean_processing() const;
    /// The mean length of the job that is running at a random time.
    [[nodiscard]] double running_length() const;
    [[nodiscard]] double mean_weight() const {
        return static_cast<double>(total_weight()) / static_cast<double>(job_count());
    }
    [[nodiscard]] Weight total_weight() const;
    /// By job, where the array is by mode.
    [[nodiscard]] Weight weight_of(JobId job) const { return weight[modes ? modes_of(job).front() : job]; }
    [[nodiscard]] bool unit_weights() const;
    /// For assertions: each type is in due-date order, and each mode has a weight and fits its window.
    [[nodiscard]] bool is_presolved() const;
    /// For assertions: each machine has only its own modes, in order and none late, and no job is there
    /// twice.
    [[nodiscard]] bool is_solution(const Sequences& sequences) const;
    /// Of the job's modes, the first that is as short as any.
    [[nodiscard]] ModeId shortest_mode(JobId job) const;
    /// What it costs to leave the job out: its weight, and for a hard one the breach too.
    [[nodiscard]] Weight cost_without(JobId job) const;
    /// The weight of all jobs but those that the sequences finish on time, and a breach for each broken one.
    [[nodiscard]] Weight tardy_weight(const Sequences& sequences) const;
    /// The tardy weight if every job that they have were on time.
    [[nodiscard]] Weight unplaced_weight(const Sequences& sequences) const;
    /// By job: whether the sequences have it, in any mode.
    [[nodiscard]] std::vector<bool> placed_in(const Sequences& sequences) const;
    [[nodiscard]] bool has_job_twice(const Sequences& sequences) const;
    /// For a presolved problem. Without release dates a machine runs its jobs by their numbers, which is
    /// never worse.
    void put_in_order(std::vector<JobId>& sequence) const {
        if (!has_releases()) std::sort(sequence.begin(), sequence.end());
    }
    /// The sequences without the jobs that would be late, but for those that keep a deadline so or shorten
    /// the next job's set-up.
    [[nodiscard]] Sequences without_late_jobs(Sequences sequences) const;

    /// These jobs, numbered in this order, on at most that many machines.
    [[nodiscard]] Problem part(std::span<const JobId> jobs, std::size_t most_machines) const;
    /// The type's modes as jobs for its machines.
    [[nodiscard]] Problem part(const MachineType& type) const;
    void forget_zero_releases();

private:
    [[nodiscard]] std::span<const ModeId> modes_of(JobId job) const;
    [[nodiscard]] Int128 capacity_until(Time time) const;
    [[nodiscard]] Timing timing_by_type(std::size_t machine, JobId job) const;
};

/// Turns a Problem's integers back into the user's decimals.
struct Scale {
    /// Speeds may take it past nine, where time() does not serve.
    int time_places = 0;
    int weight_places = 0;
    std::int64_t weight_unit = 1;
    /// What a broken job costs: more than all weights together. Without hard limits, more than any cost.
    Weight breach = std::numeric_limits<Weight>::max();

    [[nodiscard]] Decimal time(Time ticks) const { return {ticks, time_places}; }
    [[nodiscard]] Decimal weight(Weight count) const { return {count * weight_unit, weight_places}; }
};

/// Throws InputError if a sum is past the limit.
Scale scale_of(std::span<const Job> jobs, std::span<const Decimal> machine_ready = {});
Scale scale_of(const Instance& instance);

bool has_release_dates(std::span<const Job> jobs);
bool has_weights(std::span<const Job> jobs);

/// If its machines differ or it has side constraints, the instance must outlive the problem.
/// The `frozen` jobs come first on their machines, after any that are running.
Problem to_problem(const Instance& instance, const Scale& scale, const Sequences& frozen = {});

}  // namespace dfga

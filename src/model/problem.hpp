#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "dfga/instance.hpp"
#include "model/exact.hpp"

namespace dfga {

/// Whole ticks of the finest decimal place among the processing, release and ready times.
using Time = std::int64_t;
/// Whole multiples of the weights' greatest common divisor, so that a bound may be rounded up.
using Weight = std::int64_t;
using JobId = std::uint32_t;
inline constexpr auto kNoJob = static_cast<JobId>(-1);
using MachineId = std::uint32_t;
inline constexpr auto kNoMachine = static_cast<MachineId>(-1);

/// Each machine's jobs in running order. A job starts as soon as it and its machine can.
using Sequences = std::vector<std::vector<JobId>>;

/// The due date of a job that has none, and so is never tardy.
inline constexpr Decimal kNoDueDate = std::numeric_limits<std::int64_t>::max();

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

    [[nodiscard]] std::size_t size() const { return processing.size(); }
    [[nodiscard]] bool has_releases() const { return !release.empty(); }
    [[nodiscard]] Time release_of(JobId job) const { return release.empty() ? 0 : release[job]; }
    [[nodiscard]] Time ready_of(std::size_t machine) const { return ready.empty() ? 0 : ready[machine]; }
    [[nodiscard]] Time latest_start(JobId job) const { return due[job] - processing[job]; }
    /// When the job ends on a machine that is free at `clock`.
    [[nodiscard]] Time end_after(Time clock, JobId job) const {
        return std::max(clock, release_of(job)) + processing[job];
    }
    /// Whether `a` has more weight for each tick than `b`.
    [[nodiscard]] bool denser(JobId a, JobId b) const {
        return Int128{weight[a]} * processing[b] > Int128{weight[b]} * processing[a];
    }
    [[nodiscard]] bool equal_jobs(JobId a, JobId b) const {
        return processing[a] == processing[b] && due[a] == due[b] && weight[a] == weight[b] &&
               release_of(a) == release_of(b);
    }
    /// Whether `a` could take the place of `b` in any schedule, at no loss. Of equal jobs the first does.
    [[nodiscard]] bool dominates(JobId a, JobId b) const {
        return processing[a] <= processing[b] && due[a] >= due[b] && weight[a] >= weight[b] &&
               release_of(a) <= release_of(b) && (a < b || !equal_jobs(a, b));
    }
    [[nodiscard]] double mean_processing() const;
    [[nodiscard]] double mean_weight() const {
        return static_cast<double>(total_weight()) / static_cast<double>(size());
    }
    [[nodiscard]] Weight total_weight() const;
    [[nodiscard]] bool unit_weights() const;
    /// The weight of all jobs but those that the sequences finish on time.
    [[nodiscard]] Weight tardy_weight(const Sequences& sequences) const;
    /// By job: whether the sequences have it.
    [[nodiscard]] std::vector<bool> placed_in(const Sequences& sequences) const;
    [[nodiscard]] bool has_job_twice(const Sequences& sequences) const;
    /// The sequences without the jobs that would be late.
    [[nodiscard]] Sequences without_late_jobs(Sequences sequences) const;

    /// These jobs, numbered in this order, on at most that many machines.
    [[nodiscard]] Problem part(std::span<const JobId> jobs, std::size_t most_machines) const;
    void forget_zero_releases();
};

/// Turns a Problem's integers back into the user's decimals.
struct Scale {
    int time_places = 0;
    int weight_places = 0;
    std::int64_t weight_unit = 1;

    [[nodiscard]] Decimal time(Time ticks) const { return {ticks, time_places}; }
    [[nodiscard]] Decimal weight(Weight count) const { return {count * weight_unit, weight_places}; }
};

/// Throws InputError if a sum is past the limit.
Scale scale_of(std::span<const Job> jobs, std::span<const Decimal> machine_ready = {});
inline Scale scale_of(const Instance& instance) {
    return scale_of(instance.jobs(), instance.machine_ready());
}

bool has_release_dates(std::span<const Job> jobs);

Problem to_problem(const Instance& instance, const Scale& scale);

}  // namespace dfga

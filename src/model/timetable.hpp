#pragma once

#include <map>

#include "dfga/schedule.hpp"
#include "model/machine_clock.hpp"
#include "model/problem.hpp"
#include "model/setup_table.hpp"

namespace dfga {

/// Gives one machine's jobs their times in the user's units, each as early as it can run.
class MachineTimetable {
public:
    /// The machine counts from 0.
    MachineTimetable(const Instance& instance, std::size_t machine);

    /// For a job that the machine can make.
    ScheduledJob run(std::size_t job, bool waits_for_release = true);
    /// When the machine is free; or a little earlier, if that takes more than nine places.
    [[nodiscard]] Decimal free_by() const;

private:
    const Instance& instance_;
    std::size_t machine_;
    const SetupTable* setups_;
    MachineClock clock_;
    Decimal free_;
    Int128 now_;
    FamilyId family_;
};

/// By the machine that it is on, counted from 0.
std::map<std::size_t, std::size_t> running_jobs(const Instance& instance);

/// Each job as early as it and its machine allow, by machine and then by start. Every job must be on a
/// machine that can make it. The sequences lack the running jobs, which come first.
Schedule timetable(const Instance& instance, const Sequences& sequences);

/// Each machine's jobs in the order of their starts, for at least that many machines.
Sequences sequences_of(Schedule schedule, std::size_t machines);

}  // namespace dfga

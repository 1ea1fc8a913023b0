#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/alternatives.hpp"
#include "model/machine_clock.hpp"
#include "model/problem.hpp"
#include "support/random.hpp"

namespace dfga {

/// The tick in which all lengths, set-ups, release dates and ready times are whole on every machine's clock,
/// and the latest that any job can end, in those ticks.
struct ClockRange {
    int places;
    Time horizon;
};

/// Throws InputError if that is past the limit.
ClockRange clock_range(const Instance& instance);

/// Each job's length and window on each machine's clock. Eligibility, speeds, shifts and downtime all come
/// down to that. Timings are worked out when asked for, so that memory follows the size of the input.
///
/// Machines are of one *type* if they differ in nothing but their ready times.
class MachineTimes {
public:
    /// The instance must outlive it.
    explicit MachineTimes(const Instance& instance);

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] ClockRange range() const { return range_; }

    [[nodiscard]] const Job& job(JobId number) const { return instance_.jobs()[number]; }
    [[nodiscard]] std::size_t types() const { return types_.size(); }
    [[nodiscard]] std::uint32_t type_of(std::size_t machine) const { return type_of_[machine]; }
    [[nodiscard]] const std::vector<MachineId>& machines_of(std::size_t type) const {
        return types_[type].machines;
    }
    [[nodiscard]] double speed(std::size_t machine) const { return types_[type_of(machine)].speed; }

    /// For each pattern of pauses, the fastest type that has it. No other clock ever gains more than one of
    /// theirs.
    [[nodiscard]] std::vector<std::size_t> leading_types() const;
    [[nodiscard]] std::vector<std::size_t> types_of_least_speed() const;
    /// A time on the clock of that type, rounded down and clamped like a due date.
    [[nodiscard]] Time ticks(Decimal time, std::size_t type) const;

    [[nodiscard]] Timing timing(const Terms& terms, std::size_t type) const;
    [[nodiscard]] bool can_make(std::size_t machine, JobId number) const;
    /// For a machine that can make the job.
    [[nodiscard]] Timing on(std::size_t machine, JobId number) const;
    /// Whether on() is a look-up in a table.
    [[nodiscard]] bool tabled() const { return !table_.empty(); }

    /// Calls `visit(machine, terms)` for each machine that can make the job. If there are more than `most`,
    /// it takes that many, spread evenly from a place that depends on the job, and returns false.
    template <class Visit>
    bool for_machines_of(JobId number, std::size_t most, Visit visit) const {
        const std::size_t all = count_machines(number);
        const std::size_t taken = std::min(all, most);
        const std::size_t offset = split_mix(std::uint64_t{number}) % all;
        std::size_t alternative = 0;
        std::size_t passed = 0;
        for (std::size_t turn = 0; turn < taken; ++turn) {
            const std::size_t place = (turn * all + offset) / taken;
            Terms terms = terms_of(job(number), alternative);
            while (!terms.machines.empty() && place >= passed + terms.machines.size()) {
                passed += terms.machines.size();
                terms = terms_of(job(number), ++alternative);
            }
            visit(
                terms.machines.empty() ? place : static_cast<std::size_t>(terms.machines[place - passed] - 1),
                terms);
        }
        return taken == all;
    }
    /// How many can make it.
    [[nodiscard]] std::size_t count_machines(JobId number) const;

private:
    struct Type {
        MachineClock clock;
        std::vector<MachineId> machines;
        double speed;
        /// Whether its clock is just the time.
        bool plain;
        /// Before this, none of its machines is free.
        Decimal ready;
    };

    void tabulate();

    const Instance& instance_;
    ClockRange range_;
    Int128 tick_ = 1;
    std::vector<std::uint32_t> type_of_;
    std::vector<Type> types_;
    /// By job and type.
    std::vector<Timing> table_;
    /// Where that would be too large, and a job is the same on all machines that can make it.
    std::vector<Timing> by_job_;
};

/// Completes a problem that has only its weights and number of machines. If all machines are of one type, it
/// is a plain problem on their clock.
Problem with_machine_times(Problem problem, const Instance& instance, const Sequences& frozen);

}  // namespace dfga

#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "model/problem.hpp"
#include "model/setup_table.hpp"

namespace dfga {

inline constexpr Time kNoDeadline = std::numeric_limits<Time>::max() / 2;

/// A whole problem's set-ups and hard limits, on the machines' clocks.
///
/// A *hard* job has a deadline; a fixed start is a release date with a deadline that leaves no slack. A job
/// that misses it, or is left out, is *broken*, which costs more than all tardy jobs together. So one number
/// ranks all schedules. A job that is running or frozen is *pinned*. It is in no sequence, and its machine is
/// free once those have ended.
class SideConstraints {
public:
    /// Adds them to the problem, unless none can bind. `clocks` is null where machines do not differ. No job
    /// can end after the horizon. The instance must outlive the problem.
    static void add_to(Problem& problem, const Instance& instance, std::shared_ptr<const MachineTimes> clocks,
                       int places, Time horizon, const Sequences& frozen);
    /// The problem with constraints that bind nothing, unless it has any.
    static Problem added_to(Problem problem);

    [[nodiscard]] const Instance& instance() const { return *instance_; }

    [[nodiscard]] bool has_setups() const { return table_ != nullptr; }
    /// Their number, which also stands for none.
    [[nodiscard]] FamilyId families() const { return families_; }
    /// From 0, where each job is a family of its own, towards 1, where many share one.
    [[nodiscard]] double batching() const {
        return std::max(1 - static_cast<double>(families_) / static_cast<double>(jobs_.size()), 0.0);
    }
    [[nodiscard]] FamilyId family(JobId job) const { return jobs_[job].family; }
    [[nodiscard]] FamilyId first_family(std::size_t machine) const {
        return machine_at(machine).first_family;
    }
    /// Before the job, on a machine that is set up for that family.
    [[nodiscard]] Time setup(std::size_t machine, FamilyId from, JobId job) const {
        if (table_ == nullptr) return 0;
        const MachineSetups& own = machine_at(machine);
        const FamilyId to = jobs_[job].family;
        const Time listed = own.square != nullptr ? own.square[std::size_t{from} * families_ + to]
                                                  : looked_up(machine, from, to);
        return (listed >= 0 ? listed : jobs_[job].unlisted_setup) * own.ticks_per_unit;
    }
    /// Jobs of one family with the same value have the same set-ups.
    [[nodiscard]] Time unlisted_setup(JobId job) const { return jobs_[job].unlisted_setup; }
    /// Machines with the same value have the same set-ups, but for their first.
    [[nodiscard]] std::pair<std::uint32_t, Time> setups_of(std::size_t machine) const {
        return {machine_at(machine).rules, machine_at(machine).ticks_per_unit};
    }
    /// By job, where all machines have one speed: no set-up before it is shorter.
    [[nodiscard]] std::vector<Time> least_setups() const;
    [[nodiscard]] bool machines_alike() const { return machines_.size() == 1; }

    [[nodiscard]] bool hard(JobId job) const { return jobs_[job].hard; }
    /// Whether it is hard, and on no machine can keep its deadline and be tardy.
    [[nodiscard]] bool firm(JobId job) const { return jobs_[job].firm; }
    [[nodiscard]] std::size_t hard_jobs() const { return hard_jobs_; }
    /// For a machine that can make the job. kNoDeadline unless it is hard.
    [[nodiscard]] Time deadline(std::size_t machine, JobId job) const {
        if (!jobs_[job].hard) return kNoDeadline;
        return by_type_ ? deadline_by_type(machine, job) : deadlines_[job];
    }
    /// What a broken job costs beside its weight.
    [[nodiscard]] Weight breach() const { return breach_; }
    [[nodiscard]] bool pinned(JobId job) const { return jobs_[job].pinned; }
    /// By machine, in order; perhaps for fewer machines than there are.
    [[nodiscard]] const Sequences& pinned() const { return pinned_; }

private:
    struct JobEntry {
        /// In the finest decimal place of the set-ups, as are the squares.
        Time unlisted_setup = 0;
        FamilyId family = 0;
        bool hard = false;
        bool firm = false;
        bool pinned = false;
    };
    struct MachineSetups {
        /// By the family before and the one after; negative where the job's own holds. Null if too large.
        const Time* square = nullptr;
        /// A set-up is no shorter on a fast machine, and so takes more of its clock.
        Time ticks_per_unit = 0;
        FamilyId first_family = 0;
        /// 0 for the rules that all share.
        std::uint32_t rules = 0;
    };

    [[nodiscard]] const MachineSetups& machine_at(std::size_t machine) const {
        return machines_[machines_.size() == 1 ? 0 : machine];
    }
    [[nodiscard]] Time units_of(const Decimal* listed, FamilyId from, FamilyId to) const;
    [[nodiscard]] Time looked_up(std::size_t machine, FamilyId from, FamilyId to) const;
    [[nodiscard]] Time deadline_by_type(std::size_t machine, JobId job) const;
    [[nodiscard]] Time worked_out_deadline(std::size_t type, JobId job) const;
    void add_setups(std::size_t machines);
    void add_deadlines(const Problem& problem);
    void run_pinned_jobs(Problem& problem);

    const Instance* instance_ = nullptr;
    const SetupTable* table_ = nullptr;
    std::shared_ptr<const MachineTimes> clocks_;
    int places_ = 0;
    Time horizon_ = 0;
    FamilyId families_ = 1;
    std::vector<JobEntry> jobs_;
    Sequences pinned_;
    /// One for all, or one for each.
    std::vector<MachineSetups> machines_ = {{}};
    std::vector<std::vector<Time>> squares_;
    /// By job, or by job and type; empty if that would be too large.
    std::vector<Time> deadlines_;
    bool by_type_ = false;
    std::size_t hard_jobs_ = 0;
    Weight breach_ = 0;
};

}  // namespace dfga

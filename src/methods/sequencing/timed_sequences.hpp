#pragma once

#include <span>
#include <vector>

#include "model/side_constraints.hpp"

namespace dfga {

/// Sequences of a problem with side constraints, in which each job knows when it ends and how late it may
/// start. So whether another job fits between two takes O(1) (Savelsbergh, 1992). No job in them is broken.
/// Changes are a trial until they are committed.
class TimedSequences {
public:
    struct Visit {
        JobId job = kNoJob;
        FamilyId family = 0;
        Time length = 0;
        Time release = 0;
        Time due = kNoDeadline;
        /// If it ends after this it is taken out. The due date, unless the job is hard or is there to shorten
        /// a set-up.
        Time deadline = kNoDeadline;
        /// The one before it.
        Time setup = 0;
        Time end = 0;
        /// The last start that makes no job worse off.
        Time latest = kNoDeadline;

        [[nodiscard]] bool on_time() const { return end <= due; }
        [[nodiscard]] Time limit() const { return on_time() ? due : deadline; }
    };
    /// A machine's visits, between one that stands for its start and one for its end.
    using Visits = std::vector<Visit>;

    struct Totals {
        /// As Problem::tardy_weight().
        Weight cost = 0;
        /// In the ticks of a machine of speed 1.
        double setups = 0;
        /// The prices of the on-time jobs.
        double prices = 0;
    };

    /// With no job on any machine. `prices` are by job or empty, and must outlive it.
    TimedSequences(const Problem& problem, const std::vector<double>& prices);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] std::size_t machines() const { return machines_.size(); }
    [[nodiscard]] const Visits& of(std::size_t machine) const { return machines_[machine].visits; }
    /// kNoMachine if it is out.
    [[nodiscard]] MachineId machine_of(JobId job) const { return machine_of_[job]; }
    [[nodiscard]] const Totals& totals() const { return totals_; }
    /// The jobs that cost something, as of the last commit.
    [[nodiscard]] const std::vector<JobId>& costly() const { return costly_; }
    /// For a machine that can make the job.
    [[nodiscard]] Visit visit(std::size_t machine, JobId job) const;
    [[nodiscard]] double speed(std::size_t machine) const { return machines_[machine].speed; }

    /// Takes the place of all, as a trial. Jobs that are tardy stay so, and those that are broken go out.
    void assign(const Sequences& sequences);
    [[nodiscard]] std::vector<JobId> jobs_on(std::size_t machine) const;
    /// Adds it to `out`, and any other that then misses its deadline.
    void remove(JobId job, std::vector<JobId>& out);

    /// For changes of any kind. The times are wrong until retime().
    Visits& edit(std::size_t machine);
    /// Takes out the jobs that miss their deadlines, and adds them to `out`.
    void retime(std::size_t machine, std::vector<JobId>& out);
    /// Before the visit at that place, where it fits.
    void insert(std::size_t machine, std::size_t place, Visit visit);
    /// For a job that was erased from a machine's visits.
    void mark_out(JobId job) { machine_of_[job] = kNoMachine; }

    /// The machines changed in this trial.
    [[nodiscard]] const std::vector<MachineId>& touched() const { return touched_; }
    void commit();
    void roll_back();

    /// So far, in rough nanoseconds.
    [[nodiscard]] std::size_t work() const { return work_; }

private:
    struct MachineState {
        Visits visits;
        /// What its jobs add to the totals.
        Totals totals;
        double speed = 1;
        bool touched = false;
    };

    void set_totals(MachineState& state, const Totals& totals);
    void set_costly(JobId job, bool costly);

    const Problem& problem_;
    const SideConstraints& side_;
    const std::vector<double>& prices_;
    std::vector<MachineState> machines_;
    std::vector<MachineId> machine_of_;
    Totals totals_;

    std::vector<MachineId> touched_;
    /// As they were before this trial: the touched machines in order, and perhaps more for their memory.
    std::vector<MachineState> saved_;
    Totals saved_totals_;

    std::vector<JobId> costly_;
    /// By job, or kNoJob.
    std::vector<JobId> place_among_costly_;
    std::size_t work_ = 0;
};

}  // namespace dfga

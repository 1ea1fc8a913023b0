#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

class PresolvedTypes;

/// What presolve keeps to where machines differ.
struct ModeLimits {
    /// Each mode takes about 300 bytes in the search. Past this many, every job keeps only its shortest few.
    std::size_t most_modes = 3'000'000;
    /// Once it is reached a large problem is left with no modes at all, since those take seconds to make.
    const StopRule* stop = nullptr;
};

/// The jobs that compete for machine time, on machines that are all free from time 0.
///
/// The others are settled beforehand: a job that does not fit its window is tardy, one of length zero runs
/// first if it can, and one of weight zero may as well run last. Time counts from the earliest start of any
/// job. A machine that is busy beyond that gets a dummy job, which fills exactly that time and weighs
/// more than all that could start in it; so no optimum leaves it out, and no search need know of ready times.
///
/// Where machines differ, that is done for each type, and the problem is one of their modes.
///
/// With side constraints any job may be of use, so all stay. Only the weights of those that cannot be on time
/// are settled.
///
/// A solution of `problem` lists each machine's on-time jobs in running order.
class Presolved {
public:
    /// Throws InputError if the dummy jobs' weights are past the limit.
    explicit Presolved(const Problem& whole, ModeLimits limits = {});

    /// Settles the marked jobs as tardy too, and numbers the rest anew.
    void withdraw(const std::vector<bool>& marked);

    /// Within each type: jobs in due-date order, with r + p <= d and w > 0, on no more machines than jobs.
    /// May be empty. Without release dates p > 0, and some optimal schedule runs each machine's jobs in that
    /// order.
    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Problem& whole() const { return whole_; }
    /// The weight of the jobs that are settled as tardy.
    [[nodiscard]] Weight settled_weight() const { return settled_weight_; }
    /// False if there was no room for all modes. The problem's bounds then do not hold for the whole.
    [[nodiscard]] bool has_all_modes() const;
    /// Where machines differ: whether it is known that the job of the whole can never be on time.
    [[nodiscard]] bool hopeless(JobId job) const;
    /// Empty for a dummy job.
    [[nodiscard]] std::optional<JobId> original(JobId job) const;
    /// The problem's machines are the earliest to be free, in that order. This is a dummy job's.
    [[nodiscard]] std::size_t machine_of_dummy(JobId job) const { return original_[job] - whole_.size(); }
    [[nodiscard]] std::size_t original_machine(std::size_t machine) const {
        return by_ready_time_.empty() ? machine : by_ready_time_[machine];
    }

    /// A schedule of all jobs, by machine, with no more tardy weight than the solution has.
    [[nodiscard]] Sequences complete(const Sequences& on_time) const;
    /// The competing jobs that a schedule of all jobs finishes on time, or with `LateJobs::run` all that it
    /// has.
    [[nodiscard]] Sequences on_time_part(const Sequences& schedule, LateJobs late = LateJobs::drop) const;

private:
    friend class PresolvedTypes;
    [[nodiscard]] Time earliest_start(JobId job) const;
    [[nodiscard]] bool runs_first(JobId job) const;
    void add_dummies();
    void keep_whole();
    /// With the jobs that run first.
    [[nodiscard]] Sequences on_real_machines(const Sequences& on_time) const;

    const Problem& whole_;
    Problem problem_;
    Time origin_;
    std::vector<std::uint32_t> by_ready_time_;
    std::vector<JobId> by_due_date_;
    /// From the number of real jobs upwards, dummy jobs by machine.
    std::vector<JobId> original_;
    Weight settled_weight_ = 0;
    std::shared_ptr<const PresolvedTypes> types_;
};

/// Throws InputError if the weights, with those of the dummy jobs, are past the limit.
void require_room_for_dummies(Int128 total_weight);

}  // namespace dfga

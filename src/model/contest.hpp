#pragma once

#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// The jobs that compete for machine time. The others are settled beforehand: a job longer than its due
/// date is tardy, one of length zero runs first, and one of weight zero may as well run last.
///
/// Some optimal schedule runs each machine's on-time jobs in due-date order, so a solution of `problem`
/// is a list of ascending job numbers for each machine.
class Contest {
public:
    explicit Contest(const Problem& whole);

    /// Settles the marked jobs as tardy too, and numbers the rest anew.
    void withdraw(const std::vector<bool>& marked);

    /// Jobs in due-date order, with 0 < p <= d and w > 0, on no more machines than jobs. May be empty.
    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Problem& whole() const { return whole_; }
    /// The weight of the jobs that are settled as tardy.
    [[nodiscard]] Weight settled_weight() const { return settled_weight_; }
    [[nodiscard]] JobId original(JobId job) const { return original_[job]; }

    /// A schedule of all jobs in which at least the given ones are on time.
    [[nodiscard]] Sequences complete(const Sequences& on_time) const;
    /// The competing jobs that a schedule of all jobs finishes on time.
    [[nodiscard]] Sequences on_time_part(const Sequences& schedule) const;

private:
    const Problem& whole_;
    Problem problem_;
    std::vector<JobId> by_due_date_;
    std::vector<JobId> original_;
    Weight settled_weight_ = 0;
};

}  // namespace dfga

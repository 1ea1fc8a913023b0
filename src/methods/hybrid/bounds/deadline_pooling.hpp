#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// A problem with side constraints as the energy rows see it: jobs with deadlines on identical machines, each
/// longer by the set-up that it cannot avoid. Machines that differ become one, whose clock is the sum of
/// theirs. Any schedule that breaks no job meets its rows.
class DeadlinePooling {
public:
    /// Whether some job may be tardy but has a deadline, and there are not too many.
    static bool suits(const Problem& whole);

    explicit DeadlinePooling(const Problem& whole);

    /// In due-date order. Empty if some hard job can never keep its deadline, or no job has a weight.
    [[nodiscard]] const Problem& problem() const { return problem_; }
    /// Values by its jobs, as values by the whole problem's.
    [[nodiscard]] std::vector<double> by_whole_job(std::span<const double> values) const;
    /// These of its jobs by their due dates and the other hard ones by their deadlines, on the whole
    /// problem's machines, as far as they fit.
    [[nodiscard]] Sequences placed(std::span<const JobId> on_time) const;

private:
    void add_on_identical_machines(Problem& all) const;
    void add_on_one_clock(Problem& all) const;

    const Problem& whole_;
    Problem problem_;
    /// By its job. From the whole problem's size on they stand for the time that a machine is busy.
    std::vector<JobId> originals_;
};

}  // namespace dfga

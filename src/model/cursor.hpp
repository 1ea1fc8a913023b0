#pragma once

#include "model/problem.hpp"
#include "model/side_constraints.hpp"

namespace dfga {

/// A machine as it runs its jobs one after another, each as early as it can: its clock, and the family that
/// it is set up for.
class Cursor {
public:
    /// What comes of running a job next.
    struct Step {
        Time setup;
        Time end;
        Time due;
        /// Nothing if it is on time, its weight if it is tardy, and Problem::cost_without() if it is broken.
        Weight cost;
        bool broken;

        [[nodiscard]] bool on_time() const { return end <= due && !broken; }
    };

    Cursor(const Problem& problem, std::size_t machine)
        : problem_(&problem),
          machine_(machine),
          clock_(problem.ready_of(machine)),
          family_(problem.side ? problem.side->first_family(machine) : 0) {}

    [[nodiscard]] Time clock() const { return clock_; }
    [[nodiscard]] FamilyId family() const { return family_; }

    /// For a job that the machine can make.
    [[nodiscard]] Step peek(JobId job) const {
        const Timing timing = problem_->on(machine_, job);
        const SideConstraints* const side = problem_->side.get();
        const Time setup = side != nullptr ? side->setup(machine_, family_, job) : 0;
        const Time end = timing.end_after(clock_ + setup);
        const bool broken = side != nullptr && end > side->deadline(machine_, job);
        const Weight cost = broken             ? problem_->cost_without(job)
                            : end > timing.due ? problem_->weight[job]
                                               : 0;
        return {setup, end, timing.due, cost, broken};
    }
    void take(JobId job, const Step& step) {
        clock_ = step.end;
        if (problem_->side) family_ = problem_->side->family(job);
    }
    Step run(JobId job) {
        const Step step = peek(job);
        take(job, step);
        return step;
    }

private:
    const Problem* problem_;
    std::size_t machine_;
    Time clock_;
    FamilyId family_;
};

}  // namespace dfga

#pragma once

#include <deque>
#include <optional>

#include "methods/presolve/presolve.hpp"

namespace dfga {

/// Presolve where machines differ. Each type is presolved as identical machines, with the jobs that can be on
/// time on it, and the results are joined into one problem of modes.
class PresolvedTypes {
public:
    /// Fills in all of `all` but its whole problem.
    PresolvedTypes(Presolved& all, ModeLimits limits);

    /// As those of Presolved.
    [[nodiscard]] bool has_all_modes() const { return has_all_modes_; }
    [[nodiscard]] bool hopeless(JobId job) const { return hopeless_[job]; }
    [[nodiscard]] Sequences on_real_machines(const Sequences& on_time) const;
    [[nodiscard]] Sequences on_time_part(const Sequences& schedule, LateJobs late,
                                         std::size_t machines) const;

private:
    struct Type {
        /// Ascending. Its own problem numbers them from 0.
        std::vector<JobId> jobs;
        Problem own;
        std::optional<Presolved> presolved;
        /// Where it stands in the joined problem, if it has modes.
        MachineType place = {};
    };

    void collect_jobs(const std::vector<std::uint32_t>& only_type);
    bool presolve_each(std::vector<std::uint32_t>& only_type);

    void join(Presolved& all);

    /// After some more work, in modes. Small problems are always finished.
    bool stopped(std::size_t work);

    const Problem& whole_;
    ModeLimits limits_;
    std::size_t work_ = 0;
    bool stopped_ = false;
    std::deque<Type> types_;
    std::vector<bool> hopeless_;
    bool has_all_modes_ = true;
    Weight weight_without_modes_ = 0;
};

}  // namespace dfga

#pragma once

#include <vector>

#include "methods/sequencing/places.hpp"

namespace dfga {

/// Takes strings of related jobs off a few machines (Christiaens and Vanden Berghe, 2020). Jobs are related
/// if they run at about the same time, or little set-up lies between them.
class Ruin {
public:
    /// What it centres on.
    struct Seed {
        JobId job;
        Time time;
    };

    Ruin(TimedSequences& timed, Random& random)
        : timed_(timed), problem_(timed.problem()), side_(*problem_.side), random_(random) {}

    /// A job that runs, at its end; or a costly one, at a time when it could do better.
    [[nodiscard]] Seed draw_seed(double costly_share);
    /// Adds the jobs to `out`. With `exchange`, two runs of jobs change places first, and those that are then
    /// late go out too.
    void apply(const Seed& seed, bool exchange, std::vector<JobId>& out);
    /// So far, in rough nanoseconds.
    [[nodiscard]] std::size_t work() const { return work_; }

private:
    using Visit = TimedSequences::Visit;
    using Visits = TimedSequences::Visits;

    /// The machine's visit that is most like the seed, if it has any.
    [[nodiscard]] Place nearest(std::size_t machine, const Seed& seed, double time_share);
    void remove_string(const Place& centre, std::size_t longest, std::vector<JobId>& out);
    /// The end of a run of a few batches, or without set-ups of a few jobs.
    [[nodiscard]] std::size_t end_of_run(const Visits& visits, std::size_t first);
    [[nodiscard]] std::size_t start_of_run(const Visits& visits, std::size_t at);
    void exchange_runs(const Place& one, const Place& other, std::vector<JobId>& out);

    TimedSequences& timed_;
    const Problem& problem_;
    const SideConstraints& side_;
    Random& random_;
    std::vector<Place> centres_;
    std::size_t work_ = 0;
};

}  // namespace dfga

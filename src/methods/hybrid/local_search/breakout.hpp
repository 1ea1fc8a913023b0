#pragma once

#include <vector>

#include "methods/hybrid/stepwise_part.hpp"
#include "support/random.hpp"

namespace dfga {

/// The breakout method (Morris, 1993) on the jobs' starts, for windows with very uneven lengths. There a long
/// job displaces dozens of short ones, which no move between machines can do.
///
/// Jobs get a start on a type, and no machine. Each in turn takes the start at which it pays the least
/// penalty for times when the type is full, or is tardy if that is cheaper. The penalty of an overloaded time
/// rises until some job gives way.
class Breakout final : public StepwisePart {
public:
    static bool suits(const Problem& problem);

    Breakout(const Problem& problem, Random random);
    [[nodiscard]] std::unique_ptr<Breakout> replica(std::size_t number) const;

private:
    /// In steps of a grid, on which the types' times follow each other.
    struct Window {
        std::uint32_t first_start;
        std::uint32_t last_start;
        std::uint32_t length;
    };
    struct Placement {
        ModeId mode = kNoJob;
        std::uint32_t start = 0;
    };

    [[nodiscard]] bool proves() const override { return false; }
    std::size_t step(Weight to_beat) override;
    [[nodiscard]] JobId heavy_tardy_job();
    void move(JobId job);
    void occupy(Placement placement, std::int32_t change);
    [[nodiscard]] bool overloads(Placement placement) const;
    /// Deals the jobs to machines in the order of their starts.
    void offer(Weight to_beat);

    const Problem& problem_;
    Random random_;
    /// By mode, and by job.
    std::vector<Window> windows_;
    std::vector<Placement> placements_;
    /// By step. Where a type is overloaded, fewer than 0 machines are free.
    std::vector<std::int32_t> free_machines_;
    std::vector<float> penalties_;
    float least_penalty_;
    /// Running sums of the penalties in one window.
    std::vector<double> sums_;
    std::vector<JobId> order_;
    tuning::breakout::Schedule schedule_ = {};
    /// A long job always gives way before the many short ones beside it do, so every other run keeps a tardy
    /// one in.
    JobId insisted_ = kNoJob;
    std::size_t sweeps_ = 0;
    Weight best_ = problem_.total_weight();
    std::size_t work_ = 0;
};

}  // namespace dfga

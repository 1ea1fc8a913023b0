#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "methods/hybrid/local_search/annealer.hpp"
#include "runtime/buffer.hpp"
#include "runtime/stage_graph.hpp"

namespace dfga {

/// One slow annealing that goes on over many generations, at a fixed weight of on-time jobs.
///
/// Many machines are dealt into groups, anew for each round, and each group is a small problem of its own. So
/// groups can run at once, and their data fits the nearest cache.
class AnnealingRun {
public:
    struct Plan {
        /// Jobs may be late.
        Sequences start;
        /// The tardy weight to reach.
        Weight target;
        /// At the start, in mean processing times of time warp.
        double temperature;
        std::size_t moves;
        /// As in AnnealingParameters.
        double subset_exchanges = 0;
    };

    static std::size_t groups(const Problem& problem);
    /// Whether one run has so many groups that there is no time to try several.
    static bool is_wide(const Problem& problem);
    /// Whether short searches have had the time in which they gain faster.
    static bool has_begun(const Problem& problem, std::int64_t generation);

    /// `costs` are those of the neighbourhood.
    AnnealingRun(const Problem& problem, const Neighbourhood& neighbourhood, const std::vector<double>& costs,
                 Plan plan);

    /// Each group gets up to about that many moves. Returns how many.
    std::size_t anneal_for(std::size_t moves, Random random, const StopRule& stop, Workers workers);
    /// After that. Returns a schedule if no job is late any more, or if it is cold and beats `to_beat`
    /// without its late jobs. Once cold, it settles for less, down to the least gain on `to_beat`.
    std::optional<Sequences> take_stock(Weight to_beat, Weight bound);

    [[nodiscard]] bool finished() const { return finished_; }
    /// The least tardy weight, with time warp counted as more of it, of the states in which it was cold or
    /// had no late job.
    [[nodiscard]] double score() const { return score_; }

private:
    /// With what a group needs of the rest of the problem.
    struct alignas(kCacheLine) Machine {
        std::vector<JobId> jobs;
        /// Tardy jobs that its group may use.
        std::vector<JobId> reserve = {};
        /// Weight that its group may give up.
        Weight spare = 0;
        /// A group's, kept by one of its machines.
        Time warp = 0;

        void clear_all_but_jobs() {
            reserve.clear();
            spare = warp = 0;
        }
    };

    [[nodiscard]] Sequences infeasible() const;
    void reach_target(const StopRule& stop);
    void deal_reserve();
    [[nodiscard]] double temperature(std::size_t moves_done) const;
    [[nodiscard]] AnnealingParameters parameters() const;
    void work(std::size_t round, std::size_t group, const StopRule& stop);
    /// Without forming a group.
    void work_on_all(const StopRule& stop);

    const Problem& problem_;
    const Neighbourhood& neighbourhood_;
    const std::vector<double>& costs_;
    std::size_t groups_;
    std::vector<Machine> machines_;
    Weight target_;

    double score_ = std::numeric_limits<double>::max();
    double first_temperature_;
    double subset_exchanges_;
    std::size_t length_;
    std::size_t done_ = 0;
    std::size_t moves_per_round_ = 0;
    Random random_ = {0, Stream::search};
    /// Since it has been cold.
    std::optional<Time> last_warp_;
    /// The weight by which the target was last eased, since the last success.
    double concession_ = 0;
    bool settling_ = false;
    bool finished_ = false;
};

}  // namespace dfga

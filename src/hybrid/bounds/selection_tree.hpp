// Branch and bound (Land and Doig, 1960): the tardy weight is at least the least bound of any open branch.
#pragma once

#include <limits>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "hybrid/bounds/selection_lp.hpp"
#include "hybrid/stepwise_part.hpp"

namespace dfga {

/// Branch and bound on which jobs are on time, best bound first. It splits on their number while that is
/// fractional, which is where weights that follow the lengths leave their gap, and then on single jobs. A
/// branch is closed only by the exact bound of its prices.
class SelectionTree final : public StepwisePart {
public:
    /// The LP is the tree's alone from now on.
    SelectionTree(const Problem& problem, SelectionLp& lp, std::size_t most_bytes = tuning::kMostTableBytes);

    /// Starts again if the program takes the cuts.
    void learn(const News& news) override;
    [[nodiscard]] bool root_solved() const { return root_solved_; }

private:
    /// A job's fixing or, for kNoJob, a limit on the number of on-time jobs.
    struct Decision {
        JobId job;
        bool more;
        std::int64_t limit;
    };
    struct Node {
        std::size_t parent;
        Decision decision;
    };
    struct Open {
        Weight bound;
        std::size_t node;

        /// Of equal bounds the newest comes first, so that a plateau is searched depth first.
        bool operator<(const Open& other) const {
            return std::pair(other.bound, node) < std::pair(bound, other.node);
        }
    };

    void restart();
    std::size_t step(Weight to_beat) override;
    void visit(const Open& open, Weight to_beat);
    void branch(std::size_t node, Weight bound, const std::vector<JobId>& split_jobs,
                const Restrictions& restrictions, Weight to_beat);
    void add(std::size_t parent, Decision decision, Weight bound);
    void select(Weight bound, double count);
    [[nodiscard]] Restrictions restrictions_of(std::size_t node) const;

    const Problem& problem_;
    SelectionLp& lp_;
    std::size_t most_nodes_;
    std::vector<Node> nodes_;
    std::priority_queue<Open> open_;
    /// The node whose program is being solved.
    std::optional<Open> current_;
    Restrictions restrictions_;
    bool root_solved_ = false;
    /// The least bound of the branches that could be split no further.
    Weight least_leaf_ = std::numeric_limits<Weight>::max();
};

}  // namespace dfga

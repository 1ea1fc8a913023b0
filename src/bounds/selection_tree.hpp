#pragma once

#include <limits>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "bounds/prover.hpp"
#include "bounds/selection_lp.hpp"

namespace dfga {

/// Jobs that a relaxation would run on time. Whether they fit on the machines is for others to find out.
struct Selection {
    std::vector<JobId> jobs;
    /// No schedule near it is better than this.
    Weight tardy_weight;
};

/// Branch and bound on which jobs are on time, best bound first. It splits on their number while that is
/// fractional, which is where weights that follow the lengths leave their gap, and then on single jobs. A
/// branch is closed only by the exact bound of its prices.
class SelectionTree final : public Prover {
public:
    /// The LP is the tree's alone from now on.
    SelectionTree(const Problem& problem, SelectionLp& lp);

    /// For when the program has become stronger.
    void restart();
    [[nodiscard]] bool root_solved() const { return root_solved_; }
    /// The most promising one since the last call.
    std::optional<Selection> take_selection() { return std::exchange(selection_, std::nullopt); }

private:
    /// A job's fate or, for kNoJob, a limit on the number of on-time jobs.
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

    std::size_t step(Weight to_beat) override;
    void visit(const Open& open, Weight to_beat);
    void branch(std::size_t node, Weight bound, const std::vector<JobId>& split_jobs,
                const Restrictions& restrictions, Weight to_beat);
    void add(std::size_t parent, Decision decision, Weight bound);
    void select(Weight bound, double count);
    [[nodiscard]] Restrictions restrictions_of(std::size_t node) const;

    const Problem& problem_;
    SelectionLp& lp_;
    std::vector<Node> nodes_;
    std::priority_queue<Open> open_;
    /// The node whose program is being solved.
    std::optional<Open> current_;
    Restrictions restrictions_;
    bool root_solved_ = false;
    /// The least bound of the branches that could be split no further.
    Weight least_leaf_ = std::numeric_limits<Weight>::max();
    std::optional<Selection> selection_;
};

}  // namespace dfga

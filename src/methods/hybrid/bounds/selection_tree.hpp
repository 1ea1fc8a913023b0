// Branch and bound (Land and Doig, 1960): the tardy weight is at least the least bound of any open branch.
#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "methods/hybrid/bounds/selection_lp.hpp"
#include "methods/hybrid/stepwise_part.hpp"

namespace dfga {

/// Branch and bound on which jobs are on time, best bound first. It splits on their number while that is
/// fractional, which is where weights that follow the lengths leave their gap, and then on single jobs. A
/// branch is closed only by the exact bound of its prices.
class SelectionTree final : public StepwisePart {
public:
    /// The LP is the tree's alone from now on.
    SelectionTree(const Problem& problem, SelectionLp& lp, std::size_t most_bytes = tuning::kMostTableBytes);

    /// A tree with a copy of the program and no node yet. Null until there are nodes to share.
    [[nodiscard]] std::unique_ptr<SelectionTree> replica(std::size_t number) const;
    /// Deals the best open nodes of a tree and its replicas among them all.
    static void share_out(std::vector<std::unique_ptr<SelectionTree>>& trees);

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

    /// An open node on its way to another replica: its decisions from the root.
    struct Branch {
        Weight bound;
        std::vector<Decision> decisions;
    };

    /// The choice of a job to split the current node on: of the most split, the one that raises both sides
    /// most.
    struct Probing {
        /// The next is last.
        std::vector<JobId> candidates;
        /// The node's own value.
        double tardy_weight;
        /// Its side that is searched first.
        Decision best;
        double best_score = -1;
        /// The rise of the next candidate, once that side has been tried.
        std::optional<double> rise_if_tardy = {};
    };

    void restart();
    /// Once the nodes have doubled since the last time.
    void forget_closed_nodes();
    [[nodiscard]] Branch take_best();
    void graft(const Branch& branch);
    /// The least bound of all that this replica holds.
    [[nodiscard]] Weight least_bound() const;
    std::size_t step(Weight to_beat) override;
    /// solve(), visit() and probe() return whether the current node is done with.
    bool solve(Open& open, Weight to_beat);
    bool visit(const Open& open);
    bool probe(const Open& open, Probing& probing, Weight to_beat);
    void add(std::size_t parent, Decision decision, Weight bound);
    void select(Weight bound, double count);
    [[nodiscard]] Restrictions restrictions_of(std::size_t node) const;

    const Problem& problem_;
    SelectionLp& lp_;
    /// A replica's.
    std::unique_ptr<SelectionLp> own_lp_;
    std::size_t most_nodes_;
    std::vector<Node> nodes_;
    std::size_t kept_nodes_ = 0;
    std::priority_queue<Open> open_;
    /// The node whose program is being solved.
    std::optional<Open> current_;
    std::optional<Probing> probing_;
    Restrictions restrictions_;
    bool root_solved_ = false;
    /// The tardy weight to beat in the last step. Branches that could not beat it have been closed.
    Weight to_beat_ = std::numeric_limits<Weight>::max();
    /// The least bound of the branches that could be split no further.
    Weight least_leaf_ = std::numeric_limits<Weight>::max();
    /// The least bound that the other replicas held when the nodes were dealt.
    Weight elsewhere_ = std::numeric_limits<Weight>::max();
    /// Since then. It holds the root, so the others have nothing to add.
    bool restarted_ = false;
};

}  // namespace dfga

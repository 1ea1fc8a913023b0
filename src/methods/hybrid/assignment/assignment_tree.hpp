#pragma once

#include <vector>

#include "methods/hybrid/assignment/assignment_relaxation.hpp"
#include "methods/hybrid/assignment/one_machine.hpp"
#include "methods/hybrid/assignment/partial_assignment.hpp"
#include "methods/hybrid/stepwise_part.hpp"
#include "methods/kernels/kernels.hpp"

namespace dfga {

/// The exact search where machines differ: branch and bound on which machine takes which job, after Posta,
/// Ferland and Michelon (2012). Each round asks whether some schedule meets a target near the bound, so that
/// most pairs are ruled out at once. If none does, the bound passes the target.
class AssignmentTree final : public StepwisePart {
public:
    static bool supports(const Problem& problem);

    /// `costs` are by mode, and `known` is a bound.
    AssignmentTree(const Problem& problem, const std::vector<double>& costs, Weight known,
                   const Kernels& kernels, std::size_t most_bytes = tuning::kMostTableBytes);

private:
    using Pair = PartialAssignment::Pair;

    /// On whether a machine takes a job or, without a pair, on whether the job is on time.
    struct Branch {
        JobId job;
        std::optional<Pair> pair;
        bool yes;
    };
    /// A side that is still to be searched, with the prices and the state of its parent.
    struct Waiting {
        Branch branch;
        std::size_t mark;
        std::vector<float> prices;
    };

    std::size_t step(Weight to_beat) override;
    /// Each returns false if nothing below the node meets the target.
    bool begin_round();
    bool advance_node();
    bool branch();
    /// Forgets the tree, for a longer ascent at its root.
    bool return_to_root();
    bool enter(const Branch& branch, std::span<const float> prices);
    /// Empty if all jobs are decided.
    [[nodiscard]] std::optional<Branch> choose_branch() const;
    /// The jobs that are forced, and each other on the machine that `pair_for` gives it, if any.
    template <class PairFor>
    [[nodiscard]] Sequences gathered(PairFor pair_for) const;
    /// Whether the machines can run them all. If so, and they beat the best, they are passed on.
    Fit offer(Sequences sequences);
    void offer_last_choice();
    void end_round();

    const Problem& problem_;
    /// Whether the knapsacks are paths.
    bool by_paths_;
    PartialAssignment node_;
    AssignmentRelaxation relaxation_;
    std::vector<Waiting> waiting_;
    std::vector<float> root_prices_;
    Weight to_beat_;
    Weight target_ = 0;
    /// How far the next target is beyond the bound. It is 0 until the root has had an ascent.
    Weight reach_ = 0;
    bool in_round_ = false;
    bool at_root_ = true;
    /// Whether the last ascent at the root gained next to nothing.
    bool root_settled_ = false;
    std::size_t root_mark_ = 0;
    std::size_t root_steps_;
    /// The work of this round and the last; and since the root was left, and of the ascent before that.
    std::size_t round_work_ = 0;
    std::size_t last_round_work_ = 0;
    std::size_t tree_work_ = 0;
    std::size_t root_work_ = 0;
    std::size_t work_ = 0;
};

}  // namespace dfga

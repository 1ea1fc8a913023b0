#pragma once

#include <vector>

#include "hybrid/assignment/assignment_relaxation.hpp"
#include "hybrid/assignment/one_machine.hpp"
#include "hybrid/assignment/partial_assignment.hpp"
#include "hybrid/bounds/prover.hpp"

namespace dfga {

/// The exact search where machines differ: branch and bound on which machine takes which job, after Posta,
/// Ferland and Michelon (2012). Each round asks whether some schedule meets a target near the bound, so that
/// most pairs are ruled out at once. If none does, the bound passes the target.
class AssignmentTree final : public Prover {
public:
    /// Whether the problem has modes, and the knapsacks are small enough.
    static bool supports(const Problem& problem);

    /// `costs` are by mode, and `known` is a bound.
    AssignmentTree(const Problem& problem, const std::vector<double>& costs, Weight known,
                   const Kernels& kernels);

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
    void begin_round();
    /// One step at the current node. Returns false if nothing below it meets the target.
    bool advance_node();
    bool enter(const Branch& branch, std::span<const float> prices);
    /// Empty if all jobs are decided.
    [[nodiscard]] std::optional<Branch> choose_branch() const;
    /// The jobs that are forced, and each other on the machine that `pair_for` gives it, if any.
    template <class PairFor>
    [[nodiscard]] Sequences gathered(PairFor pair_for) const;
    /// Whether the machines can run them all. If so, and they beat the best, they are passed on.
    Fit offer(Sequences sequences);
    void offer_last_choice();
    void suggest_start();

    const Problem& problem_;
    PartialAssignment node_;
    AssignmentRelaxation relaxation_;
    std::vector<Waiting> waiting_;
    std::vector<float> root_prices_;
    Weight to_beat_;
    Weight target_ = 0;
    /// How far the next target is beyond the bound. It is 0 until the root's prices have settled.
    Weight reach_ = 0;
    bool in_round_ = false;
    bool at_root_ = true;
    std::size_t node_steps_ = 0;
    std::size_t round_work_ = 0;
    std::size_t last_round_work_ = 0;
    std::size_t work_ = 0;
    bool suggested_ = false;
};

}  // namespace dfga

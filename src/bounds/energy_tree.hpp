#pragma once

#include <limits>
#include <vector>

#include "bounds/energy_lp.hpp"
#include "bounds/prover.hpp"

namespace dfga {

/// Branch and bound on the energy rows, with every job wholly on time or wholly tardy.
/// A branch is closed only by the exact bound of its prices.
class EnergyTree final : public Prover {
public:
    /// The LP holds every job, and is the tree's alone from now on.
    EnergyTree(const Problem& problem, EnergyLp& lp) : problem_(problem), lp_(lp) {}

private:
    struct Choice {
        JobId job;
        bool last;
    };

    std::size_t step(Weight to_beat) override;
    void visit();
    void branch(const std::vector<JobId>& split_jobs);
    void backtrack();

    const Problem& problem_;
    EnergyLp& lp_;
    std::vector<Choice> path_;
    /// The least bound of the branches closed so far.
    Weight ceiling_ = std::numeric_limits<Weight>::max();
};

}  // namespace dfga

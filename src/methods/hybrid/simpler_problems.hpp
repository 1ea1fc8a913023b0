#pragma once

#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// The same jobs on as many machines, without something that makes a problem slow to solve and changes it
/// little.
struct SimplerProblem {
    Problem problem;
    /// Whether every schedule of the harder problem is one of this too, so that its bounds hold for both.
    bool relaxes;
    /// What the problem refers to, if its machines differ.
    std::shared_ptr<const Instance> instance = nullptr;
    /// What its tardy weight is in the harder problem: so many times as much, and so much more.
    Weight factor = 1;
    Weight offset = 0;

    [[nodiscard]] Weight in_whole(Weight tardy_weight) const { return factor * tardy_weight + offset; }
};

/// The simpler problems of a whole problem; often none. Each may have simpler ones in turn.
std::vector<SimplerProblem> simpler_problems(const Problem& whole);

/// The simpler problems of one with side constraints: the problem without them, and if jobs are hard, those
/// alone.
std::vector<SimplerProblem> without_side_constraints(const Problem& whole);

/// A simpler problem's sequences, dealt to the whole problem's machines so that they lose little weight
/// there. Jobs that their machine cannot make are left out, and others may be late.
Sequences dealt_to_machines(const Problem& whole, const Problem& simpler, Sequences sequences);

}  // namespace dfga

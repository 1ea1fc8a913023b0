#pragma once

#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// Jobs whose windows overlap no other job's, and so can be solved on their own.
struct Stretch {
    /// Its jobs are a run of the presolved problem's, from this one on.
    JobId first;
    /// Presolved in its own right, with time counted from its first release.
    Problem problem;
};

/// In order of time. Each machine runs its jobs of one stretch after those of the one before.
std::vector<Stretch> independent_stretches(const Problem& problem);

/// A solution of the whole as one for each stretch; all empty if it is.
std::vector<Sequences> split(const std::vector<Stretch>& stretches, const Sequences& whole);

/// Adds a stretch's solution to that of the stretches before it.
void append(const Stretch& stretch, const Sequences& part, Sequences& whole);

}  // namespace dfga

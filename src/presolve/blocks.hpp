#pragma once

#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// Jobs that share no time on any machine with other jobs, and so can be solved on their own. It has modes
/// only if it has several types of machine.
///
/// Its problem is in a canonical form, so that the same jobs in another unit, from another origin or mirrored
/// in time give the search the same numbers: time counts from the first release, in the largest unit that
/// loses no schedule, and runs backwards if that leaves far less to the release dates.
struct Block {
    /// Its jobs are a run of the presolved problem's, from this one on.
    JobId first;
    /// Presolved in its own right.
    Problem problem;
    /// If it is mirrored, by job: its place in that run. Otherwise empty, and the order is the same.
    std::vector<JobId> mirrored = {};
    /// Likewise its machines.
    std::size_t first_machine = 0;
};

/// By their machines, and then in order of time. Each machine runs its jobs of one block after those of the
/// one before.
std::vector<Block> independent_blocks(const Problem& problem);

/// A solution of the whole as one for each block; all empty if it is.
std::vector<Sequences> split(const std::vector<Block>& blocks, const Sequences& whole);

/// Adds a block's solution to that of the blocks before it.
void append(const Block& block, const Sequences& part, Sequences& whole);

}  // namespace dfga

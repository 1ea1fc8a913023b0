#pragma once

#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// Jobs that share no time on any machine with other jobs, and so can be solved on their own. Types of
/// machine that are alike for these jobs are one type here, and it has modes only if several remain.
///
/// Its problem is in a canonical form, so that the same jobs in another unit, from another origin or mirrored
/// in time give the search the same numbers: time counts from the first release, in the largest unit that
/// loses no schedule, and runs backwards if that leaves far less to the release dates.
struct Block {
    /// Presolved in its own right.
    Problem problem;
    /// By its job or mode: one of the presolved problem's that it stands for.
    std::vector<JobId> originals;
    /// By its type: the presolved problem's types that it stands for.
    std::vector<std::vector<std::uint32_t>> types;
    bool mirrored = false;
};

/// A presolved problem as its blocks.
class Blocks {
public:
    /// The problem must outlive it.
    explicit Blocks(const Problem& presolved);

    [[nodiscard]] const std::vector<Block>& all() const { return blocks_; }
    /// A solution of the whole as one for each block; empty for a block of which it has no job.
    [[nodiscard]] std::vector<Sequences> split(const Sequences& whole) const;
    /// `parts` has a solution for each block.
    [[nodiscard]] Sequences joined(const std::vector<const Sequences*>& parts) const;

private:
    const Problem& problem_;
    /// By job or mode: the first of its *period*, a run of one type's that shares no time with its others.
    std::vector<JobId> period_;
    std::vector<Block> blocks_;
};

}  // namespace dfga

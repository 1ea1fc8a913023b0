#pragma once

#include <array>

#include "methods/ga/breeding/timed_genes.hpp"
#include "support/random.hpp"

namespace dfga {

/// The crossover `merge`, for one thread. A child takes the jobs that are on time in either parent in
/// due-date order, each on a parent's machine if it can, and then all other genes in random order.
/// ReferenceEngine::merge states it plainly.
class MergeCrossover {
public:
    MergeCrossover(const TimedGenes& jobs, const SegmentPool& pool);
    static double bytes(const Layout& layout);

    /// Both children's genes, one after the other. They may be changed, and last until the next call.
    Gene* cross(const SegmentId* a, const SegmentId* b, Random& random);

private:
    /// A job that is on time in either parent, and the machine that each child tries first.
    struct Candidate {
        Gene job;
        std::array<MachineId, 2> machine;
    };
    struct Machine {
        Time clock;
        /// Its genes in the child: the first, the next to be written, and one past the last.
        Gene* begin;
        Gene* next;
        Gene* end;
    };

    /// Also lists the other jobs, in tardy_. Returns how many candidates there are.
    std::size_t list_candidates(Random& random);
    void build(std::span<const Candidate> candidates, std::size_t side, Random& random);
    /// For a job that does not fit on its own machine. Returns the job that is left out, if any.
    Gene place_elsewhere(Gene job, MachineId own);

    const TimedGenes& jobs_;
    const SegmentPool& pool_;
    Layout layout_;
    /// By parent and gene: its machine if it is on time, and else kNoMachine.
    std::array<Buffer<MachineId>, 2> on_time_on_;
    Buffer<Candidate> candidates_;
    Buffer<Gene> tardy_;
    /// A child's other genes.
    Buffer<Gene> rest_;
    Buffer<Machine> machines_;
    Buffer<Gene> children_;
};

}  // namespace dfga

#pragma once

#include <vector>

#include "ga/assignments.hpp"
#include "ga/memo.hpp"
#include "support/random.hpp"

namespace dfga {

/// The paper's crossover, with working space for one thread.
///
/// On each machine, a child has its own parent's genes: the common jobs where the other parent has them, and
/// the rest shuffled. So it is a copy of the other parent but for the machines whose jobs differ. The same
/// few lineages meet again and again, so those machines are remembered.
class Crossover {
public:
    explicit Crossover(const Layout& layout);
    static double bytes(const Layout& layout);

    /// Returns false if each child is just a copy of the other parent.
    bool operator()(const Parent& a, const Parent& b, Gene* child_of_a, Gene* child_of_b, Random& random);

private:
    /// A machine whose jobs differ. A list of them ends with one that has no genes.
    struct Difference {
        /// On the machines since the last, for shuffles of dummies alone.
        std::uint32_t idle_draws;
        MachineId machine;
        /// Those that are not common.
        std::uint32_t genes;
    };

    /// The positions of a parent's genes that are not common, on the machines that differ.
    struct Rest {
        Buffer<std::uint32_t> positions;
        MemoKey key;
    };

    std::size_t compare(Assignment a, Assignment b, Difference* differences);
    const std::uint32_t* find(Rest& rest, const Parent& own, const Parent& partner,
                              const Difference* differences) const;

    Layout layout_;
    Memo<Difference> differences_;
    Rest rest_of_a_;
    Rest rest_of_b_;
    /// By machine: the jobs that only the first assignment has there.
    std::vector<std::uint32_t> leaving_;
};

}  // namespace dfga

#pragma once

#include <array>

#include "ga/child.hpp"
#include "ga/open_places.hpp"
#include "support/random.hpp"

namespace dfga {

/// The paper's crossover and mutation, for one thread.
///
/// On each machine, a child has its own parent's genes: the common jobs where the other parent has them, and
/// the rest shuffled. So it is a copy of the other parent but for the segments whose jobs differ, and only
/// those are written and evaluated.
class Crossover {
public:
    Crossover(const Layout& layout, SegmentPool& pool, const Kernels& kernels);

    /// Starts the children of `a` and of `b` in these rows. `random` stands at the couple's first shuffle.
    void begin(const Parent& a, const Parent& b, const std::array<SegmentId*, 2>& rows, Random random) {
        parents_ = {a.row, b.row};
        random_ = random;
        children_[0].start_as(b, rows[0]);
        children_[1].start_as(a, rows[1]);
    }
    void cross(const OpenSegment& open);
    /// Swaps two genes of a child. Returns whether a job changed machine.
    bool mutate(std::size_t side, Random& random);
    [[nodiscard]] Child& child(std::size_t side) { return children_[side]; }

    /// After the pool's collect().
    void restock() { supply_.reset(); }

private:
    Layout layout_;
    SegmentPool& pool_;
    const Kernels& kernels_;
    SegmentPool::Supply supply_;
    std::array<const SegmentId*, 2> parents_{};
    Random random_ = {0, Stream::breeding};
    std::array<Child, 2> children_;
};

}  // namespace dfga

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
    [[gnu::always_inline]] void cross(const OpenSegment& open) {
        const std::size_t place = open.place;
        const std::size_t machines = pool_.machines_in(place);
        const bool all = open.total == machines * layout_.per_machine;
        const std::array own = {&pool_[parents_[0][place]], &pool_[parents_[1][place]]};
        const std::array made = {&children_[0].replace(place), &children_[1].replace(place)};
        for (std::size_t side = 0; side < 2; ++side) made[side]->idle_draws = own[side]->idle_draws;
        kernels_.cross({.parents = {own[0]->genes(), own[1]->genes()},
                        .children = {made[0]->genes(), made[1]->genes()},
                        .open = {all ? nullptr : open.in_a, open.in_b},
                        .counts = open.counts,
                        .machines = machines,
                        .genes_to_copy = all ? 0 : machines * layout_.per_machine,
                        .state = random_.state() + Random::stride(open.draws_before)});
    }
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

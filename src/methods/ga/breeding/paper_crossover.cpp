#include "methods/ga/breeding/paper_crossover.hpp"

#include <utility>

#include "methods/ga/breeding/mutation.hpp"

namespace dfga {
namespace {

ShortSegment shape_of(const Layout& layout, std::size_t machines) {
    const std::size_t length = layout.per_machine;
    ShortSegment shape = {machines * length, length, layout.dummy(), 0, 0, {}};
    for (std::size_t at = 0; at < shape.genes; ++at) {
        shape.machine_of[at] = ~std::uint64_t{0} >> (kGenesCompared - length) << at / length * length;
        shape.all |= std::uint64_t{1} << at;
        if (at % length == length - 1) shape.last_places |= std::uint64_t{1} << at;
    }
    return shape;
}

}  // namespace

PaperCrossover::PaperCrossover(const Layout& layout, SegmentPool& pool, Brood& brood, const Kernels& kernels)
    : layout_(layout),
      pool_(pool),
      kernels_(kernels),
      brood_(brood),
      places_(layout, pool, kernels),
      differing_(pool.row_length() + 1) {
    if (pool.genes_per_segment() > kGenesCompared) return;
    cross_close_ = kernels.cross_close;
    shapes_ = {shape_of(layout, pool.machines_in(0)),
               shape_of(layout, pool.machines_in(pool.row_length() - 1))};
}

bool PaperCrossover::mutate(std::size_t side, Random& random) {
    const auto [one, other] = draw_swap(layout_, random);
    const auto length = static_cast<std::uint32_t>(layout_.per_machine);
    const std::array at = {pool_.locate(one / length), pool_.locate(other / length)};
    const std::array edited = {&brood_.edit(children_[side], at[0].first),
                               &brood_.edit(children_[side], at[1].first)};
    Gene& first = edited[0]->genes()[at[0].second + one % length];
    Gene& second = edited[1]->genes()[at[1].second + other % length];
    std::swap(first, second);
    if (layout_.is_dummy(first) != layout_.is_dummy(second)) {
        for (std::size_t which = 0; which < 2; ++which)
            pool_.count_idle_draws(*edited[which], at[which].first);
    }
    if (first == second || one / length == other / length) return false;
    if (static_cast<std::uint32_t>(next_assignment_) == 0) next_assignment_ = pool_.claim_assignments();
    for (GeneSegment* const segment : edited) segment->assignment = next_assignment_++;
    return true;
}

}  // namespace dfga

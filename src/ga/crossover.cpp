#include "ga/crossover.hpp"

#include <utility>

#include "ga/mutation.hpp"

namespace dfga {

Crossover::Crossover(const Layout& layout, SegmentPool& pool, const Kernels& kernels)
    : layout_(layout),
      pool_(pool),
      kernels_(kernels),
      supply_(pool),
      children_{Child(pool, supply_), Child(pool, supply_)} {}

[[gnu::flatten]] void Crossover::cross(const OpenSegment& open) {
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

bool Crossover::mutate(std::size_t side, Random& random) {
    const auto [one, other] = draw_swap(layout_, random);
    const auto length = static_cast<std::uint32_t>(layout_.per_machine);
    const std::array at = {pool_.locate(one / length), pool_.locate(other / length)};
    const std::array edited = {&children_[side].edit(at[0].first), &children_[side].edit(at[1].first)};
    Gene& first = edited[0]->genes()[at[0].second + one % length];
    Gene& second = edited[1]->genes()[at[1].second + other % length];
    std::swap(first, second);
    if (layout_.is_dummy(first) != layout_.is_dummy(second)) {
        for (std::size_t which = 0; which < 2; ++which)
            pool_.count_idle_draws(*edited[which], at[which].first);
    }
    return first != second && one / length != other / length;
}

}  // namespace dfga

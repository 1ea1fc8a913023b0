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

#pragma once

#include <utility>

#include "methods/ga/layout.hpp"

namespace dfga {

/// The two distinct positions that a mutation swaps, chosen by `dice.below`.
template <class Dice>
std::pair<std::uint32_t, std::uint32_t> draw_swap(const Layout& layout, Dice& dice) {
    const std::uint32_t one = dice.below(layout.genes);
    const std::uint32_t other = dice.below(layout.genes - 1);
    return {one, other >= one ? other + 1 : other};
}

}  // namespace dfga

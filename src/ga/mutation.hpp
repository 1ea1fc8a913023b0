#pragma once

#include <utility>

#include "ga/layout.hpp"

namespace dfga {

/// Two distinct positions, chosen by `dice.below`.
template <class Dice>
std::pair<std::uint32_t, std::uint32_t> draw_swap(const Layout& layout, Dice& dice) {
    const std::uint32_t one = dice.below(layout.genes);
    const std::uint32_t other = dice.below(layout.genes - 1);
    return {one, other >= one ? other + 1 : other};
}

/// Swaps two such positions. Returns whether a job changed machine.
template <class Dice>
bool mutate(const Layout& layout, Gene* genes, Dice& dice) {
    const auto [one, other] = draw_swap(layout, dice);
    std::swap(genes[one], genes[other]);
    return one / layout.per_machine != other / layout.per_machine &&
           !(layout.is_dummy(genes[one]) && layout.is_dummy(genes[other]));
}

}  // namespace dfga

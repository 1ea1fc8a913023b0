#pragma once

#include <utility>

#include "ga/layout.hpp"

namespace dfga {

/// Swaps two distinct positions chosen by `dice.below`. Returns whether a job changed machine.
template <class Dice>
bool mutate(const Layout& layout, Gene* genes, Dice& dice) {
    const std::size_t one = dice.below(layout.genes);
    std::size_t other = dice.below(layout.genes - 1);
    if (other >= one) ++other;
    std::swap(genes[one], genes[other]);
    return one / layout.per_machine != other / layout.per_machine &&
           !(layout.is_dummy(genes[one]) && layout.is_dummy(genes[other]));
}

}  // namespace dfga

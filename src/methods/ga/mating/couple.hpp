#pragma once

#include <compare>
#include <cstdint>

namespace dfga {

/// A place in the population, which is kept in order of selection fitness. 0 is the best.
using Rank = std::uint32_t;

/// Two ranks, the better first. Couples of equal merit are taken in this type's order.
struct Couple {
    Rank first = 0;
    Rank second = 0;
    auto operator<=>(const Couple&) const = default;
};

}  // namespace dfga

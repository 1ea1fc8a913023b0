#pragma once

#include <cstdint>
#include <vector>

#include "ga/layout.hpp"

namespace dfga {

/// All genes: the longest job first, ties in input order, dummies last.
std::vector<Gene> dealing_order(const Problem& problem);

/// Where in the dealing order each chromosome starts. No start repeats until all have been used.
std::vector<std::uint32_t> draw_starts(const Layout& layout, std::size_t population, std::uint64_t seed);

/// Deals from `start`, wrapping round, to machines 1..m, m..1, 1..m and so on.
void deal(const Layout& layout, const std::vector<Gene>& order, std::size_t start, Gene* chromosome);

}  // namespace dfga

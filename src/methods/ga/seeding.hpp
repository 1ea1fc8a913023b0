#pragma once

#include <cstdint>
#include <vector>

#include "methods/ga/layout.hpp"

namespace dfga {

/// All genes: the longest job first, ties in input order, dummies last.
std::vector<Gene> dealing_order(const Problem& problem);

/// Where in the dealing order each chromosome starts. No start repeats until all have been used.
std::vector<std::uint32_t> draw_starts(const Layout& layout, std::size_t population, std::uint64_t seed);

/// Deals from `start`, wrapping round, to machines 1..m, m..1, 1..m and so on. Writes those in [first, end).
void deal(const Layout& layout, const std::vector<Gene>& order, std::size_t start, Gene* genes,
          std::size_t first = 0, std::size_t end = kNoMachine);

/// The problem with its jobs renumbered, so that those which dealing puts on one machine are neighbours.
/// A machine's times then lie together in memory, and MFF takes them in long runs.
struct Renumbered {
    explicit Renumbered(const Problem& given);

    Problem problem;
    /// dealing_order(), in the new numbers.
    std::vector<Gene> order;
    /// By gene, the dummy too: its number in the given problem.
    std::vector<Gene> original;
};

}  // namespace dfga

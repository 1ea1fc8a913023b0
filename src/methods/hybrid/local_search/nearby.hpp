// Random places near a given one, with near ones likelier.
#pragma once

#include "methods/hybrid/local_search/neighbourhood.hpp"
#include "support/random.hpp"

namespace dfga {

/// How far off in a strip of like shapes a partner may be.
inline constexpr int kShapeBits = 4;

/// From 0 to 2^bits - 1, each power of two about as likely as the next. Leaves bit 16 of the word unused.
inline std::size_t distance_from(std::uint64_t word, int bits) {
    return (word >> 32U) & ((2U << (((word & 0xFFFFU) * static_cast<unsigned>(bits)) >> 16U)) - 1);
}

/// It may lie off either end, and is then too large.
inline std::size_t step_from(std::size_t place, int bits, Random& random) {
    const std::uint64_t word = random.next();
    const std::size_t backwards = -(word >> 16U & 1U);
    return place + ((1 + distance_from(word, bits)) ^ backwards) - backwards;
}

/// The job itself, where the step leaves the list.
inline JobId neighbour(const NeighbourList& list, JobId job, int bits, Random& random) {
    const std::size_t place = step_from(list.place[job], bits, random);
    return place < list.jobs.size() ? list.jobs[place] : job;
}

}  // namespace dfga

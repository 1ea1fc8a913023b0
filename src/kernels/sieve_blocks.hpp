// What the sieve's kernels take. Plain data only, as in kernels.hpp.
//
// A block is kSffLanes couples from the same two lineages, with one child in each byte of a row. A gene is
// written as a code: its number among the jobs that its lineage has on that machine.
#pragma once

#include "kernels/kernels.hpp"

namespace dfga {

inline constexpr std::size_t kSieveLanes = 2 * kSffLanes;
/// Rows are transposed so many bytes at a time.
inline constexpr std::size_t kSieveStep = 16;
/// Added to the number of a place that a shuffled gene is to take, among those of its machine.
inline constexpr std::uint8_t kOpenPlace = 128;

/// The byte of a couple's child in the first or second lineage. A shift then turns bytes into SFF lanes.
constexpr std::size_t sieve_lane(std::size_t couple, std::size_t lineage) {
    return couple % 16 * 4 + couple / 16 + 2 * lineage;
}
/// Where the couple's random stream stands, so that shifts turn 64-bit draws into those bytes.
constexpr std::size_t sieve_stream(std::size_t couple) {
    return couple % 16 / 2 + 8 * (couple / 16 + couple % 2 * 2);
}

struct Transposition {
    /// One for each lane. They are read, and `lanes` is written, in whole steps.
    const std::uint8_t* const* rows;
    std::size_t first;
    std::size_t count;
    /// [place][lane], cache-aligned, as are all arrays below.
    std::uint8_t* lanes;
};

/// One machine's crossover.
struct MachineShuffle {
    /// [stream]: Random's state, and all ones where the first parent is of the second lineage.
    const std::uint64_t* states;
    const std::uint64_t* reversed;
    /// On the machines before.
    std::uint64_t draws_done;
    /// [gene][lane]: the own parent's genes that are not common. They are shuffled.
    std::uint8_t* rest;
    std::size_t rest_genes;
    /// [place][lane]: the other parent's common jobs, and open places, which are filled.
    std::uint8_t* codes;
    std::size_t places;
};

/// From one machine's codes to two of the SFF kernel's columns, for one lineage's children.
struct CodeLookup {
    const std::uint8_t* codes;
    std::size_t places;
    std::size_t lineage;
    /// By code, padded to 16.
    const std::int32_t* tables[2];
    std::int32_t* values[2];
};

struct SieveKernels {
    void (*transpose)(const Transposition&);
    void (*shuffle)(const MachineShuffle&);
    void (*look_up)(const CodeLookup&);
    /// The most genes on a machine. No more than kRunGenes.
    std::size_t most_places;
};

}  // namespace dfga

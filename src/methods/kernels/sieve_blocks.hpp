// What the sieve's kernels take. Plain data only, as in kernels.hpp.
//
// A block is Kernels::sff_lanes couples from the same two lineages. The children of one lineage take one byte
// each of a row, which is one vector. A byte is a code: a gene's number among those that its machine
// shuffles. All arrays of rows are cache-aligned.
#pragma once

#include "methods/kernels/kernels.hpp"

namespace dfga {

/// Bytes are transposed, and codes looked up, so many at a time.
inline constexpr std::size_t kSieveStep = 16;
/// It is past every table, which makes all its values 0.
inline constexpr std::uint8_t kDummyCode = 255;
inline constexpr std::size_t kMostCodes = 15 * kSieveStep;
/// The shuffle makes its results so many at a time, and may write that many rows too many.
inline constexpr std::size_t kShuffleStep = 6;

/// Where a couple's random stream stands, so that shifts turn 64-bit draws into a row of bytes.
[[gnu::always_inline]] constexpr std::size_t sieve_stream(std::size_t couple, std::size_t lanes) {
    return couple % 8 * (lanes / 8) + couple / 8;
}

struct Transposition {
    /// One for each lane. They are read, and `rows` is written, in whole steps.
    const std::uint8_t* const* lanes;
    std::size_t first;
    std::size_t count;
    std::uint8_t* rows;
};

/// Random::two_below for every couple, and for each gene of a machine's shuffle but the first.
struct ShuffleDraws {
    /// By sieve_stream(): Random's state.
    const std::uint64_t* states;
    /// A row, not 0 where the first parent is of the second lineage.
    const std::uint8_t* reversed;
    /// On the machines before.
    std::uint64_t draws_done;
    std::size_t genes;
    /// By lineage: a row for each gene.
    std::uint8_t* picks[2];
};

/// Fisher and Yates's shuffle of so many genes, of whose result only the first rows are made.
struct LaneShuffle {
    const std::uint8_t* codes;
    const std::uint8_t* picks;
    std::size_t genes;
    std::size_t wanted;
    std::uint8_t* shuffled;
};

/// kSieveStep values of one column, byte by byte.
struct alignas(64) CodeTable {
    std::uint8_t bytes[sizeof(SffWord)][kSieveStep];
};

/// From rows of codes to one column of an SffBlock's `open`.
struct CodeLookup {
    const std::uint8_t* codes;
    std::size_t rows;
    const CodeTable* tables;
    std::size_t table_count;
    /// The higher ones are 0 in every value.
    std::size_t bytes;
    SffWord* values;
    /// In words, from one row's values to the next's.
    std::size_t stride;
};

struct SieveKernels {
    void (*transpose)(const Transposition&);
    void (*draw)(const ShuffleDraws&);
    void (*shuffle)(const LaneShuffle&);
    void (*look_up)(const CodeLookup&);
    /// A bit for each lane of the row that holds the byte.
    std::uint64_t (*lanes_with)(const std::uint8_t* row, std::uint8_t byte);
    /// At how many of the first places two arrays agree. Each has kMostLanes genes to spare.
    std::size_t (*equal_places)(const Gene* a, const Gene* b, std::size_t places);
};

}  // namespace dfga

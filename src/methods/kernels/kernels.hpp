// What the kernels take. Plain data only: this header is compiled once for each instruction set.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dfga {

/// Chromosomes in an SFF block, on the widest back end.
inline constexpr std::size_t kMostSffLanes = 64;
/// Partners in a block: whole vectors on every back end.
inline constexpr std::size_t kMffLanes = 64;
inline constexpr std::size_t kScreenLanes = 16;
/// The 32-bit words in the widest vector.
inline constexpr std::size_t kMostLanes = 16;
/// A job's share of a machine's count, sum and sum of squares is held in three words.
inline constexpr std::size_t kMomentWords = 3;
/// With a spare one, they make a vector.
inline constexpr std::size_t kMffTermWords = 4;

/// A job's number, or the number of jobs for a dummy: no length, never tardy.
using Gene = std::uint32_t;
/// In a pattern, where each lane has a gene of its own.
inline constexpr Gene kOpenPlace = ~Gene{0};

/// At a time, with a bit for each.
inline constexpr std::size_t kGenesCompared = 64;

/// Sets a bit for each place at which two parents differ or have a dummy, and returns how many. The parents
/// have kMostLanes genes to spare.
struct GenePair {
    const Gene* a;
    const Gene* b;
    std::size_t genes;
    Gene dummy;
    std::uint64_t* bits;
};

inline constexpr std::size_t kCopyStep = 8;

/// The parents have kMostLanes genes to spare, and the children whole steps of kCopyStep.
struct SegmentCouple {
    const Gene* parents[2];
    Gene* children[2];
    /// The state of Random.
    std::uint64_t state;
};

/// Crossover on some neighbouring machines. On each, a child gets at the other parent's open places a shuffle
/// of what its own parent has at its own.
struct CoupleCrossover {
    SegmentCouple couple;
    /// By parent, machine after machine. Null if all places are open.
    const std::uint32_t* open[2];
    /// By machine: how many are.
    const std::uint32_t* counts;
    std::size_t machines;
    /// From the other parent to each child at first, in whole steps of kCopyStep.
    std::size_t genes_to_copy;
};

/// The shape of a segment of up to kGenesCompared genes. Sets of its places have a bit for each.
struct ShortSegment {
    std::size_t genes;
    /// The places of one machine.
    std::size_t places;
    Gene dummy;
    std::uint64_t all;
    /// The last place of each machine.
    std::uint64_t last_places;
    /// By place: all those of its machine.
    std::uint64_t machine_of[kGenesCompared];
};

/// Finds the open places and crosses. Returns the number of draws, or kNotClose with nothing done.
using CloseCrossoverKernel = std::size_t (*)(const ShortSegment&, const SegmentCouple&);
inline constexpr std::size_t kNotClose = ~std::size_t{0};

using SffWord = std::int32_t;
/// What SFF reads of a job. It is tardy if it ends at kLateFrom or later.
enum SffColumn : std::size_t { kProcessing, kLateFrom, kWeight, kRelease, kSffColumns };

struct SffJob {
    SffWord values[kSffColumns];
};

/// One machine of Kernels::sff_lanes chromosomes.
struct SffBlock {
    /// By place: the gene that all lanes have there, or kOpenPlace.
    const Gene* pattern;
    std::size_t places;
    /// By gene.
    const SffJob* jobs;
    /// [open place][column][lane], cache-aligned, for the first `open_count` open places.
    const SffWord* open;
    std::size_t open_count;
    /// In words, from one open place to the next.
    std::size_t stride;
    /// When the machine starts, and from when every job is tardy.
    SffWord ready;
    SffWord late_from;
    bool weighted;
    bool waits;
    /// [lane], cache-aligned. The weight on time is added in the lanes whose bits are set.
    SffWord* on_time;
    std::uint64_t lanes;
};

/// How far the scan of an SffBlock went.
struct SffReach {
    std::size_t places;
    std::size_t open_places;
    /// False if it needs more open places, and has added nothing.
    bool whole;
};

inline constexpr std::size_t kMostSegmentLanes = 8;

/// Segments, each the genes of equally many neighbouring machines.
struct SegmentBatch {
    /// By segment. Their count is a multiple of kMostSegmentLanes.
    const Gene* const* genes;
    const std::uint32_t* first_machines;
    SffWord* on_time;
    std::size_t count;
    /// The machines of a segment, and the places of a machine.
    std::size_t machines;
    std::size_t places;
    /// By gene: two columns, as they lie in SffJob, in the bits of a double.
    const double* processing_and_late_from;
    const double* weight_and_release;
    /// By machine, or null if all start at 0.
    const SffWord* ready;
    /// From then on every job is tardy.
    SffWord late_from;
    bool weighted;
    bool waits;
};

struct JobRange {
    std::uint32_t first;
    std::uint32_t end;
};

/// One assignment against a block of partners.
///
/// With q a job's centred processing time, a double holds (1, q, q^2) in its three words. An int32 holds
/// (2^count_shift + q, the low square_shift bits of q^2, the rest of q^2). All sums of them are exact.
template <class Word>
struct MffRow {
    const Word* terms;  ///< [job][kMffTermWords]
    int count_shift;
    int square_shift;
    std::size_t machines;
    const JobRange* ranges;     ///< The assignment's jobs, machine after machine.
    const std::uint32_t* ends;  ///< [machine]: where its ranges end.
    const Word* totals;         ///< [machine][word]
    /// [digit][job][lane]: the partners' machines in base 256, so that one vector compares many.
    const std::uint8_t* partner_machine;
    std::size_t digits;
    std::size_t jobs;
    const Word* partner_totals;  ///< [machine][word][lane]
    std::size_t partners;        ///< Lanes from here on may be skipped.
    double* variance_sums;       ///< [lane], cache-aligned: the result.
};

inline constexpr std::size_t kCellsPerWord = 16;

/// In place, for i from `first` up to `end`: row[i + length] = max(row[i + length], row[i] + gain), from the
/// old values. Bit i of the words in `rose` says whether that cell did. `first` is within the first word, and
/// lets the stores be aligned. The row has kCellsPerWord cells to spare.
struct KnapsackUpdate {
    std::int32_t* row;
    std::size_t length;
    std::int32_t gain;
    std::size_t first;
    std::size_t end;
    std::uint16_t* rose;
};

inline constexpr std::int32_t kCellsPerBlock = 64;

/// For i from `first` up to `end` in one block: row[i] = max(row[i], gain + table[offset + i]) over all the
/// offsets, from the old values. Whole blocks are read, and no value or gain is further than 2^29 from 0.
struct RowMaximum {
    std::int32_t* row;
    const std::int32_t* table;
    const std::size_t* offsets;
    std::size_t count;
    std::int32_t gain = 0;
    std::int32_t first = 0;
    std::int32_t end = kCellsPerBlock;
};

/// Where a job stands, roughly, and how the jobs behind it on its machine would take a shift. In ticks.
struct alignas(32) Slot {
    float start;
    float length;
    float due;
    /// Of the jobs behind it: the least slack of those on time, how many are late, and by how much in all.
    float room;
    float late_jobs;
    float warp;
    /// Negative for a job on none.
    float machine;
    float padding;
};

enum class Trade : std::uint8_t { jobs, tails_from, tails_after };

/// One job against kScreenLanes partners. The result has a bit for each partner with whom the trade would
/// raise the time warp by no more than `limit`, were no job to change its place in the order.
struct ScreenRow {
    const Slot* slots;
    const std::uint32_t* partners;
    std::uint32_t job;
    float limit;
    Trade trade;
};

struct SieveKernels;

struct Kernels {
    /// Null without permutes of bytes.
    const SieveKernels* sieve;
    std::size_t (*unequal_places)(const GenePair&);
    void (*cross)(const CoupleCrossover&);
    /// Null on the scalar back end.
    CloseCrossoverKernel cross_close;
    std::size_t sff_lanes;
    SffReach (*sff)(const SffBlock&);
    /// Null on the scalar back end.
    void (*scan_segments)(const SegmentBatch&);
    void (*mff_narrow)(const MffRow<std::int32_t>&);
    void (*mff_wide)(const MffRow<double>&);
    void (*knapsack_in_place)(const KnapsackUpdate&);
    /// Returns whether a cell rose.
    bool (*row_maximum)(const RowMaximum&);
    std::uint32_t (*screen)(const ScreenRow&);
};

extern const Kernels kScalarKernels;
extern const Kernels kSse2Kernels;
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512Kernels;
extern const Kernels kNeonKernels;

}  // namespace dfga

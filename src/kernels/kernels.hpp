// What the kernels take. Plain data only: this header is compiled once for each instruction set.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dfga {

/// Chromosomes in an SFF block, and partners in an MFF block: whole vectors on every back end.
inline constexpr std::size_t kSffLanes = 32;
inline constexpr std::size_t kMffLanes = 64;
inline constexpr std::size_t kGiftLanes = 16;
inline constexpr std::size_t kScreenLanes = 16;
/// A job's share of a machine's count, sum and sum of squares is held in three words.
inline constexpr std::size_t kMomentWords = 3;

/// A job's number, or the number of jobs for a dummy: no length, never tardy.
using Gene = std::uint32_t;
/// Genes laid out at a time: few enough for the block to stay in the first-level cache.
inline constexpr std::size_t kRunGenes = 64;
/// A table of so many genes can be held in vector registers.
inline constexpr std::size_t kMostGenesInRegisters = 256;

/// What SFF reads of a job. They are laid out two at a time.
enum SffColumn : std::size_t { kProcessing, kDue, kWeight, kRelease, kSffColumns };

/// A table's low and high 16 bits.
struct alignas(64) TableHalves {
    std::uint16_t low[kMostGenesInRegisters];
    std::uint16_t high[kMostGenesInRegisters];
};

/// kSffLanes whole chromosomes of few jobs, whose values need not be laid out.
struct RegisterSff {
    const Gene* const* chromosomes;
    std::size_t genes;
    std::size_t genes_per_machine;
    std::size_t gene_values;
    /// Of processing times, due dates, weights and release dates; the last two only if needed.
    const TableHalves* columns;
    bool weighted;
    /// By machine, and one more. Null where no job waits.
    const std::int32_t* ready;
    /// [lane], cache-aligned: the result.
    std::int32_t* tardy;
};

/// Looks up a run of genes of up to kSffLanes chromosomes, and writes their values as [gene][lane].
template <class Word>
struct LayoutRun {
    /// All kSffLanes are valid, but those from `lanes` on may be skipped.
    const Gene* const* chromosomes;
    std::size_t lanes;
    std::size_t first;
    std::size_t genes;
    /// [gene value][2]: two tables, so that one load serves both.
    const Word* pairs;
    /// Cache-aligned.
    Word* values[2];
};

/// A run of genes of kSffLanes chromosomes. Arrays are [gene][lane] and cache-aligned.
template <class Word>
struct SffBlock {
    const Word* processing;
    const Word* due;
    const Word* weight;  ///< Null to count jobs.
    std::size_t genes;
    std::size_t genes_per_machine;
    std::size_t genes_done;  ///< How far into its machine the run begins.
    Word* clock;             ///< [lane], carried from run to run.
    Word* tardy;             ///< [lane], added to.
    /// Null where no job waits. Then `ready` is not read.
    const Word* release = nullptr;
    /// The clocks' start for each machine after the one in which the run begins.
    const Word* ready = nullptr;
};

/// One assignment against a block of partners.
///
/// With q a job's centred processing time, a double holds (1, q, q^2) in its three words. An int32 holds
/// (2^count_shift + q, the low square_shift bits of q^2, the rest of q^2). All sums of them are exact.
template <class Word>
struct MffRow {
    const Word* terms;  ///< [job][word]
    int count_shift;
    int square_shift;
    std::size_t machines;
    const std::uint32_t* jobs;    ///< The assignment's jobs, machine after machine.
    const std::uint32_t* ends;    ///< [machine]: where its jobs end.
    const Word* totals;           ///< [machine][word], kMffLanes apart.
    const Word* partner_machine;  ///< [job][lane]
    const Word* partner_totals;   ///< [machine][word][lane]
    std::size_t partners;         ///< Lanes from here on may be skipped.
    double* variance_sums;        ///< [lane], cache-aligned: the result.
};

/// best[i] = max(without[i], before[i] + gain), at any alignment. `best` may be `without`.
struct KnapsackRow {
    std::int32_t* best;
    const std::int32_t* without;
    const std::int32_t* before;
    std::int32_t gain;
    std::size_t count;
};

inline constexpr std::size_t kCellsPerWord = 16;

/// The same in place: row[i + length] = max(row[i + length], row[i] + gain), from the old values. Bit i of
/// the words in `rose` says whether that cell did. The row has kCellsPerWord cells to spare.
struct KnapsackUpdate {
    std::int32_t* row;
    std::size_t length;
    std::int32_t gain;
    std::size_t count;
    std::uint16_t* rose;
};

/// One schedule against kGiftLanes partners. For each of its machines, what a partner wastes on the same jobs
/// less what the machine wastes is summed where it is positive.
struct GiftRow {
    std::size_t machines;
    const std::uint32_t* jobs;          ///< Machine after machine.
    const std::uint32_t* ends;          ///< [machine]: where its jobs end.
    const std::int32_t* waste;          ///< [machine]
    const std::int32_t* partner_waste;  ///< [job][lane], cache-aligned
    std::int32_t* gifts;                ///< [lane], cache-aligned: the result.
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
    /// Null without permutes across a vector.
    const SieveKernels* sieve;
    /// Null without permutes of 16-bit lanes.
    void (*sff_in_registers)(const RegisterSff&);
    void (*layout_narrow)(const LayoutRun<std::int32_t>&);
    void (*layout_wide)(const LayoutRun<std::int64_t>&);
    void (*sff_narrow)(const SffBlock<std::int32_t>&);
    void (*sff_wide)(const SffBlock<std::int64_t>&);
    void (*mff_narrow)(const MffRow<std::int32_t>&);
    void (*mff_wide)(const MffRow<double>&);
    void (*knapsack)(const KnapsackRow&);
    void (*knapsack_in_place)(const KnapsackUpdate&);
    void (*gift)(const GiftRow&);
    std::uint32_t (*screen)(const ScreenRow&);
};

extern const Kernels kScalarKernels;
extern const Kernels kSse2Kernels;
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512Kernels;
extern const Kernels kNeonKernels;

}  // namespace dfga

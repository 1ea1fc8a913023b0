// What the kernels take. Plain data only: this header is compiled once for each instruction set.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dfga {

/// Chromosomes in an SFF block, and partners in an MFF block: whole vectors on every back end.
inline constexpr std::size_t kSffLanes = 32;
inline constexpr std::size_t kMffLanes = 64;
/// A job's share of a machine's count, sum and sum of squares is held in three words.
inline constexpr std::size_t kMomentWords = 3;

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

struct Kernels {
    void (*sff_narrow)(const SffBlock<std::int32_t>&);
    void (*sff_wide)(const SffBlock<std::int64_t>&);
    void (*mff_narrow)(const MffRow<std::int32_t>&);
    void (*mff_wide)(const MffRow<double>&);
};

extern const Kernels kScalarKernels;
extern const Kernels kSse2Kernels;
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512Kernels;
extern const Kernels kNeonKernels;

}  // namespace dfga

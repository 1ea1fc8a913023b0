// The layout kernel for few jobs on AVX-512: genes are transposed in registers, and their values looked up by
// permutes, 32 at a time.
#pragma once

#ifdef __AVX512BW__

#include <immintrin.h>

#include "kernels/kernels.hpp"

namespace dfga {

template <class Arch>
class RegisterTables {
public:
    static void lay_out(const LayoutRun<std::int32_t>& run) {
        __m512i genes[kRunGenes];
        for (std::size_t at = 0; at < run.genes; at += kSide)
            transpose(run.chromosomes, run.first + at, run.genes - at, genes + at);
        switch ((run.gene_values - 1) / kPart) {
            case 0:
                return look_up<1>(run, genes);
            case 1:
                return look_up<2>(run, genes);
            case 2:
                return look_up<3>(run, genes);
            default:
                return look_up<kMostGenesInRegisters / kPart>(run, genes);
        }
    }

private:
    static constexpr std::size_t kSide = 16;
    /// The entries that one permute reaches.
    static constexpr std::size_t kPart = 64;
    /// GCC 12 warns about the forms without a mask, and compiles these to the same instructions.
    static constexpr __mmask16 kAll = 0xFFFF;

    /// Up to kSide genes of every chromosome, as a vector of 16-bit lanes for each gene.
    static void transpose(const Gene* const* chromosomes, std::size_t first, std::size_t count,
                          __m512i* genes) {
        const auto present = static_cast<__mmask16>(count < kSide ? (1U << count) - 1 : kAll);
        __m512i a[kSide];
        __m512i b[kSide];
        for (std::size_t at = 0; at < kSide; ++at) {
            // In the order that look_up()'s unpacking undoes.
            const Gene* const* const two = chromosomes + at / 4 * 4 + at % 2 * 2 + at / 2 % 2 * kSide;
            a[at] = _mm512_maskz_loadu_epi32(present, two[0] + first) |
                    _mm512_maskz_slli_epi32(kAll, _mm512_maskz_loadu_epi32(present, two[1] + first), 16);
        }
        for (std::size_t at = 0; at < kSide; at += 2) {
            b[at] = _mm512_maskz_unpacklo_epi32(kAll, a[at], a[at + 1]);
            b[at + 1] = _mm512_maskz_unpackhi_epi32(kAll, a[at], a[at + 1]);
        }
        for (std::size_t at = 0; at < kSide; at += 2) {
            const std::size_t from = at / 4 * 4 + at / 2 % 2;
            a[at] = _mm512_maskz_unpacklo_epi64(0xFF, b[from], b[from + 2]);
            a[at + 1] = _mm512_maskz_unpackhi_epi64(0xFF, b[from], b[from + 2]);
        }
        for (std::size_t at = 0; at < kSide / 2; ++at) {
            const std::size_t from = at / 4 * 8 + at % 4;
            b[from] = _mm512_maskz_shuffle_i32x4(kAll, a[from], a[from + 4], 0x88);
            b[from + 4] = _mm512_maskz_shuffle_i32x4(kAll, a[from], a[from + 4], 0xDD);
        }
        for (std::size_t at = 0; at < kSide / 2; ++at) {
            genes[at] = _mm512_maskz_shuffle_i32x4(kAll, b[at], b[at + 8], 0x88);
            genes[at + 8] = _mm512_maskz_shuffle_i32x4(kAll, b[at], b[at + 8], 0xDD);
        }
    }

    template <std::size_t Parts>
    static void look_up(const LayoutRun<std::int32_t> run, const __m512i* genes) {
        // [column][half]
        __m512i tables[4][2 * Parts];
        for (std::size_t table = 0; table < 4; ++table) {
            const TableHalves& halves = run.halves[table / 2];
            for (std::size_t at = 0; at < 2 * Parts; ++at)
                tables[table][at] =
                    _mm512_load_si512((table % 2 == 0 ? halves.low : halves.high) + at * kPart / 2);
        }
        for (std::size_t at = 0; at < run.genes; ++at) {
            const __m512i gene = genes[at];
            __m512i found[4];
            for (std::size_t table = 0; table < 4; ++table) {
                found[table] = _mm512_permutex2var_epi16(tables[table][0], gene, tables[table][1]);
                for (std::size_t part = 1; part < Parts; ++part) {
                    found[table] = _mm512_mask_mov_epi16(
                        found[table],
                        _mm512_cmpge_epu16_mask(gene, _mm512_set1_epi16(static_cast<short>(part * kPart))),
                        _mm512_permutex2var_epi16(tables[table][2 * part], gene,
                                                  tables[table][2 * part + 1]));
                }
            }
            for (std::size_t column = 0; column < 2; ++column) {
                std::int32_t* const values = run.values[column] + at * kSffLanes;
                _mm512_store_si512(values, _mm512_unpacklo_epi16(found[2 * column], found[2 * column + 1]));
                _mm512_store_si512(values + kSide,
                                   _mm512_unpackhi_epi16(found[2 * column], found[2 * column + 1]));
            }
        }
    }
};

}  // namespace dfga

#endif

// Selection fitness for few jobs on AVX-512. Genes are transposed in registers and their values looked up by
// permutes, 32 at a time, so nothing is laid out in memory.
#pragma once

#include "kernels/sff_kernel.hpp"

namespace dfga {

template <class Arch>
inline constexpr void (*kRegisterSffFor)(const RegisterSff&) = nullptr;

#ifdef __AVX512BW__

template <class Arch>
class RegisterSffKernel {
public:
    [[gnu::flatten]] static void run(const RegisterSff& block) {
        switch ((block.gene_values - 1) / kPart) {
            case 0:
                return run_in<1>(block);
            case 1:
                return run_in<2>(block);
            default:
                return run_in<kMostGenesInRegisters / kPart>(block);
        }
    }

private:
    using L = Lanes<Arch, std::int32_t>;
    using Vector = typename L::Vector;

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
            // In the order that the unpacking of halves undoes.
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

    /// Each permute replaces the genes of its part with their values, and leaves the other lanes.
    template <std::size_t Parts>
    static __m512i look_up(const __m512i* table, __m512i genes, const __mmask32* in_part) {
        if constexpr (Parts == 1) return _mm512_permutex2var_epi16(table[0], genes, table[1]);
        for (std::size_t part = 0; part < Parts; ++part)
            genes =
                _mm512_mask2_permutex2var_epi16(table[2 * part], genes, in_part[part], table[2 * part + 1]);
        return genes;
    }

    template <std::size_t Parts, bool Weighted, bool Waits>
    [[gnu::noinline, gnu::flatten]] static void scan(const RegisterSff block) {
        constexpr std::size_t kColumns = Weighted || Waits ? kSffColumns : kWeight;
        __m512i low[kColumns][2 * Parts];
        __m512i high[kColumns][2 * Parts];
        for (std::size_t column = 0; column < kColumns; ++column) {
            for (std::size_t at = 0; at < 2 * Parts; ++at) {
                low[column][at] = _mm512_load_si512(block.columns[column].low + at * kPart / 2);
                high[column][at] = _mm512_load_si512(block.columns[column].high + at * kPart / 2);
            }
        }
        const std::int32_t* ready = block.ready;
        Vector clock[2];
        Vector tardy[2] = {Vector(0), Vector(0)};
        clock[0] = clock[1] = Vector(Waits ? *ready : 0);
        __m512i genes[kRunGenes];
        for (std::size_t first = 0, left = block.genes_per_machine; first < block.genes; first += kRunGenes) {
            const std::size_t count = block.genes - first < kRunGenes ? block.genes - first : kRunGenes;
            for (std::size_t at = 0; at < count; at += kSide)
                transpose(block.chromosomes, first + at, count - at, genes + at);
            for (std::size_t at = 0; at < count; ++at) {
                __mmask32 in_part[Parts];
                const __m512i part_of =
                    genes[at] & _mm512_set1_epi16(static_cast<short>(kMostGenesInRegisters - kPart));
                for (std::size_t part = 0; part < Parts; ++part)
                    in_part[part] =
                        _mm512_cmpeq_epi16_mask(part_of, _mm512_set1_epi16(static_cast<short>(part * kPart)));
                Vector values[kColumns][2];
                for (std::size_t column = 0; column < kColumns; ++column) {
                    const __m512i lows = look_up<Parts>(low[column], genes[at], in_part);
                    const __m512i highs = look_up<Parts>(high[column], genes[at], in_part);
                    values[column][0] = _mm512_unpacklo_epi16(lows, highs);
                    values[column][1] = _mm512_unpackhi_epi16(lows, highs);
                }
                for (std::size_t v = 0; v < 2; ++v)
                    run_job<L, Weighted, Waits>(clock[v], tardy[v],
                                                [&](SffColumn column) { return values[column][v]; });
                if (--left > 0) continue;
                left = block.genes_per_machine;
                clock[0] = clock[1] = Vector(Waits ? *++ready : 0);
            }
        }
        for (std::size_t v = 0; v < 2; ++v) L::store(block.tardy + v * kSide, tardy[v]);
    }

    template <std::size_t Parts>
    static void run_in(const RegisterSff& block) {
        if (block.ready == nullptr)
            return block.weighted ? scan<Parts, true, false>(block) : scan<Parts, false, false>(block);
        block.weighted ? scan<Parts, true, true>(block) : scan<Parts, false, true>(block);
    }
};

template <>
inline constexpr void (*kRegisterSffFor<xsimd::avx512bw>)(const RegisterSff&) =
    RegisterSffKernel<xsimd::avx512bw>::run;

#endif

}  // namespace dfga

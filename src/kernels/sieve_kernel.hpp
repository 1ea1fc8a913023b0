// The paper's crossover with one child in each byte. A short shuffle is then compares and blends, and a
// machine's times fit in registers.
#pragma once

#include "kernels/lanes.hpp"
#include "kernels/sieve_blocks.hpp"
#include "support/random.hpp"

namespace dfga {

template <class Arch>
inline constexpr const SieveKernels* kSieveFor = nullptr;

#ifdef __AVX2__

/// What xsimd 8 lacks: permutes, and multiplication of 64-bit lanes.
template <class Arch>
struct Permutes;

#ifdef __AVX512BW__
template <>
struct Permutes<xsimd::avx512bw> {
    using Values = xsimd::batch<std::int32_t, xsimd::avx512bw>;
    using Words [[gnu::vector_size(64)]] = std::uint64_t;
    // GCC 12 warns about the forms without a mask, and compiles these to the same instructions.
    static Words multiply_low_halves(Words a, Words b) {
        return Words(_mm512_maskz_mul_epu32(0xFF, __m512i(a), __m512i(b)));
    }
    static Values permute(Values table, Values index) {
        return _mm512_maskz_permutexvar_epi32(0xFFFF, index, table);
    }
    static Values shifted(Values values, int bits) {
        return _mm512_maskz_srl_epi32(0xFFFF, values, _mm_cvtsi32_si128(bits));
    }
    /// By a bit of the index beyond those that permute() reads.
    static Values select(Values index, int bit, Values clear, Values set) {
        return _mm512_mask_blend_epi32(_mm512_test_epi32_mask(index, _mm512_set1_epi32(16 << bit)), clear,
                                       set);
    }
};
#endif

template <>
struct Permutes<xsimd::avx2> {
    using Values = xsimd::batch<std::int32_t, xsimd::avx2>;
    using Words [[gnu::vector_size(32)]] = std::uint64_t;
    static Words multiply_low_halves(Words a, Words b) {
        return Words(_mm256_mul_epu32(__m256i(a), __m256i(b)));
    }
    static Values permute(Values table, Values index) { return _mm256_permutevar8x32_epi32(table, index); }
    static Values shifted(Values values, int bits) { return values >> bits; }
    static Values select(Values index, int bit, Values clear, Values set) {
        return _mm256_castps_si256(_mm256_blendv_ps(_mm256_castsi256_ps(clear), _mm256_castsi256_ps(set),
                                                    _mm256_castsi256_ps(index << (28 - bit))));
    }
};

template <class Arch>
[[gnu::flatten]] void transpose_kernel(const Transposition& given) {
    const Transposition job = given;
    for (std::size_t done = 0; done < job.count; done += kSieveStep) {
        for (std::size_t lane = 0; lane < kSieveLanes; lane += 2 * kSieveStep) {
            const auto load = [&](std::size_t row) {
                return _mm_loadu_si128(
                    reinterpret_cast<const __m128i*>(job.rows[lane + row] + job.first + done));
            };
            __m256i rows[2][kSieveStep];
            for (std::size_t at = 0; at < kSieveStep; ++at)
                rows[0][at] = _mm256_set_m128i(load(at + kSieveStep), load(at));
                // Four perfect shuffles transpose each half.
#pragma GCC unroll 4
            for (std::size_t round = 0; round < 4; ++round) {
                const __m256i* const from = rows[round % 2];
                for (std::size_t at = 0; at < kSieveStep / 2; ++at) {
                    rows[1 - round % 2][2 * at] = _mm256_unpacklo_epi8(from[at], from[at + kSieveStep / 2]);
                    rows[1 - round % 2][2 * at + 1] =
                        _mm256_unpackhi_epi8(from[at], from[at + kSieveStep / 2]);
                }
            }
            for (std::size_t at = 0; at < kSieveStep; ++at)
                _mm256_store_si256(reinterpret_cast<__m256i*>(job.lanes + (done + at) * kSieveLanes + lane),
                                   rows[0][at]);
        }
    }
}

/// Random::two_below for every couple, and for each gene but the first.
template <class Arch>
void draw_picks(const MachineShuffle& job, std::uint8_t* picks) {
    using P = Permutes<Arch>;
    using Words = typename P::Words;
    constexpr std::size_t kWords = kSieveLanes / sizeof(std::uint64_t);
    for (std::size_t gene = 1; gene < job.rest_genes; ++gene) {
        const std::uint64_t stride = Random::stride(job.draws_done + gene);
        const Words choices = Words{} + (gene + 1);
        for (std::size_t word = 0; word < kWords; word += sizeof(Words) / sizeof(std::uint64_t)) {
            Words bytes = {};
#pragma GCC unroll 4
            for (std::size_t part = 0; part < 4; ++part) {
                const auto load = [&](const std::uint64_t* from) {
                    Words words;
                    __builtin_memcpy(&words, from + part * kWords + word, sizeof words);
                    return words;
                };
                const Words low = split_mix(load(job.states) + stride);
                const Words high = low >> 32U;
                const Words swap = (low ^ high) & load(job.reversed);
                const auto below = [&](Words bits) {
                    return P::multiply_low_halves(bits ^ swap, choices) >> 32U;
                };
                const std::size_t shift = part % 2 * 8 + part / 2 * 32;
                bytes |= below(high) << shift | below(low) << (shift + 16);
            }
            __builtin_memcpy(picks + gene * kSieveLanes + word * sizeof(std::uint64_t), &bytes, sizeof bytes);
        }
    }
}

template <class Arch>
[[gnu::flatten]] void shuffle_kernel(const MachineShuffle& given) {
    using L = Lanes<Arch, std::uint8_t>;
    using Vector = typename L::Vector;
    constexpr std::size_t kPlaces = 7;
    const MachineShuffle job = given;
    const Vector one(std::uint8_t{1});
    alignas(64) std::uint8_t picks[kRunGenes * kSieveLanes];
    draw_picks<Arch>(job, picks);
    for (std::size_t lane = 0; lane < kSieveLanes; lane += L::kWidth) {
        const auto at = [&](std::uint8_t* rows, std::size_t row) { return rows + row * kSieveLanes + lane; };
        for (std::size_t gene = 1; gene < job.rest_genes; ++gene) {
            const Vector own = L::load(at(job.rest, gene));
            const Vector pick = L::load(at(picks, gene));
            Vector traded = own;
            Vector number(std::uint8_t{0});
            for (std::size_t other = 0; other < gene; ++other, number += one) {
                const Vector theirs = L::load(at(job.rest, other));
                traded = xsimd::select(pick == number, theirs, traded);
                L::store(at(job.rest, other), xsimd::select(pick == number, own, theirs));
            }
            L::store(at(job.rest, gene), traded);
        }
        // A run of places may reach into the next machine's, which it then leaves as they are.
        for (std::size_t first = 0; first < job.places; first += kPlaces) {
            Vector codes[kPlaces];
            for (std::size_t place = 0; place < kPlaces; ++place)
                codes[place] = L::load(at(job.codes, first + place));
            const std::size_t common = job.places - job.rest_genes;
            const std::size_t end = first + kPlaces < job.rest_genes ? first + kPlaces : job.rest_genes;
            std::size_t gene = first > common ? first - common : 0;
            for (Vector open(static_cast<std::uint8_t>(kOpenPlace + gene)); gene < end; ++gene, open += one) {
                const Vector code = L::load(at(job.rest, gene));
                for (Vector& each : codes) each = xsimd::select(each == open, code, each);
            }
            for (std::size_t place = 0; place < kPlaces; ++place) {
                if (first + place < job.places) L::store(at(job.codes, first + place), codes[place]);
            }
        }
    }
}

template <class Arch, std::size_t Parts>
void look_up_in(const CodeLookup job) {
    using L = Lanes<Arch, std::int32_t>;
    using P = Permutes<Arch>;
    using Vector = typename L::Vector;
    Vector tables[2][Parts];
    for (std::size_t column = 0; column < 2; ++column) {
        for (std::size_t part = 0; part < Parts; ++part)
            tables[column][part] = L::load(job.tables[column] + part * L::kWidth);
    }
    for (std::size_t place = 0; place < job.places; ++place) {
        const auto* const codes = reinterpret_cast<const std::int32_t*>(job.codes + place * kSieveLanes);
#pragma GCC unroll 4
        for (std::size_t lane = 0; lane < kSffLanes; lane += L::kWidth) {
            const Vector code =
                P::shifted(L::load(codes + lane % 16), static_cast<int>(8 * (lane / 16 + 2 * job.lineage)));
            for (std::size_t column = 0; column < 2; ++column) {
                const auto two_parts = [&](std::size_t part) {
                    const Vector first = P::permute(tables[column][part], code);
                    return part + 1 < Parts ? P::select(code, 0, first,
                                                        P::permute(tables[column][(part + 1) % Parts], code))
                                            : first;
                };
                Vector value = two_parts(0);
                if constexpr (Parts > 2) value = P::select(code, 1, value, two_parts(2));
                L::store(job.values[column] + place * kSffLanes + lane, value);
            }
        }
    }
}

template <class Arch>
[[gnu::flatten]] void look_up_kernel(const CodeLookup& job) {
    switch ((job.places - 1) / Lanes<Arch, std::int32_t>::kWidth) {
        case 0:
            return look_up_in<Arch, 1>(job);
        case 1:
            return look_up_in<Arch, 2>(job);
        case 2:
            return look_up_in<Arch, 3>(job);
        default:
            return look_up_in<Arch, 4>(job);
    }
}

template <class Arch>
inline constexpr SieveKernels kSieveKernels = {transpose_kernel<Arch>, shuffle_kernel<Arch>,
                                               look_up_kernel<Arch>, 4 * Lanes<Arch, std::int32_t>::kWidth};
template <class Arch>
requires std::is_same_v<Arch, xsimd::avx2> || std::is_same_v<Arch, xsimd::avx512bw>
inline constexpr const SieveKernels* kSieveFor<Arch> = &kSieveKernels<Arch>;

#endif

}  // namespace dfga

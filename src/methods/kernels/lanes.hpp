// The few operations that the kernels need, for xsimd batches and for single values.
//
// Everything here is a template on the back end, so the linker can never keep a wide-instruction copy of
// a function that baseline code also calls.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <xsimd/xsimd.hpp>

namespace dfga {

/// The compiler's own vector, for widths and operations that xsimd 8 lacks.
template <class Word, std::size_t Width>
struct PlainVector {
    using Type [[gnu::vector_size(Width * sizeof(Word))]] = Word;
};

template <class Arch, class Word>
struct Lanes {
    using Vector = xsimd::batch<Word, Arch>;
    using Mask = xsimd::batch_bool<Word, Arch>;
    static constexpr std::size_t kWidth = Vector::size;
    /// Vectors in flight: enough to hide latency, few enough to stay in registers.
    static constexpr std::size_t kUnroll = sizeof(Vector) == 64 ? 4 : 2;

    static Vector load(const Word* from) { return Vector::load_aligned(from); }
    static void store(Word* to, Vector values) { values.store_aligned(to); }
    static Vector load_anywhere(const Word* from) { return Vector::load_unaligned(from); }
    static void store_anywhere(Word* to, Vector values) { values.store_unaligned(to); }
    // xsimd's own sets off a false warning in GCC 12.
    static Vector max(Vector a, Vector b) {
        using Plain = typename PlainVector<Word, kWidth>::Type;
        const auto one = reinterpret_cast<Plain>(a.data);
        const auto other = reinterpret_cast<Plain>(b.data);
        return reinterpret_cast<typename Vector::register_type>(one < other ? other : one);
    }

    /// Each lane takes the numbered row of a table with eight columns; fields[c] gets column c.
    static void load_rows_of_eight(const Word* table, const std::uint32_t* rows, Vector* fields) {
#ifdef __AVX512F__
        if constexpr (std::is_same_v<Word, float> && kWidth == 16) {
            // xsimd has no shuffles, and a gather is slower than this transposition.
            __m512 a[8];
            __m512 b[8];
            for (std::size_t at = 0; at < 8; ++at)
                a[at] = _mm512_insertf32x8(
                    _mm512_maskz_broadcast_f32x8(0xFF, _mm256_load_ps(table + std::size_t{8} * rows[at])),
                    _mm256_load_ps(table + std::size_t{8} * rows[at + 8]), 1);
            const auto pick = [](__m512 x, __m512 y, int step, int offset) {
                const __m512i lane = _mm512_set_epi32(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
                const __m512i from_y = _mm512_and_epi32(lane, _mm512_set1_epi32(step));
                const __m512i index =
                    _mm512_add_epi32(_mm512_add_epi32(lane, _mm512_set1_epi32(offset)),
                                     _mm512_mullo_epi32(from_y, _mm512_set1_epi32(16 / step - 1)));
                return _mm512_permutex2var_ps(x, index, y);
            };
            for (int step = 1; step < 8; step *= 2) {
                for (int at = 0; at < 8; ++at) b[at] = pick(a[at & ~step], a[at | step], step, at & step);
                for (int at = 0; at < 8; ++at) a[at] = b[at];
            }
            for (std::size_t at = 0; at < 8; ++at) fields[at] = a[at];
            return;
        }
#endif
        alignas(64) Word columns[8][kWidth];
        for (std::size_t lane = 0; lane < kWidth; ++lane) {
            for (std::size_t at = 0; at < 8; ++at)
                columns[at][lane] = table[std::size_t{8} * rows[lane] + at];
        }
        for (std::size_t at = 0; at < 8; ++at) fields[at] = load(columns[at]);
    }

    static Vector add_where(Mask mask, Vector sum, Vector term) {
        if constexpr (kMaskIsVector) {
            return sum + (term & Vector(mask.data));
        } else {
            return xsimd::select(mask, sum + term, sum);
        }
    }

    /// A bit for each lane, of bytes or 32-bit words.
    static std::uint64_t bits(Mask mask) {
        if constexpr (sizeof(Vector) == 64) return mask.data;
#ifdef __AVX2__
        if constexpr (sizeof(Vector) == 32)
            return static_cast<std::uint32_t>(sizeof(Word) == 1
                                                  ? _mm256_movemask_epi8(reinterpret_cast<__m256i>(mask.data))
                                                  : _mm256_movemask_ps(reinterpret_cast<__m256>(mask.data)));
#endif
#ifdef __SSE2__
        if constexpr (sizeof(Vector) == 16)
            return static_cast<std::uint32_t>(sizeof(Word) == 1
                                                  ? _mm_movemask_epi8(reinterpret_cast<__m128i>(mask.data))
                                                  : _mm_movemask_ps(reinterpret_cast<__m128>(mask.data)));
#endif
        bool lanes[kWidth];
        mask.store_unaligned(lanes);
        std::uint64_t word = 0;
        for (std::size_t lane = 0; lane < kWidth; ++lane) word |= std::uint64_t{lanes[lane]} << lane;
        return word;
    }

    /// The other way round, from the lowest kWidth bits.
    static Mask mask_of(std::uint64_t bits) {
        if constexpr (sizeof(Vector) == 64) {
            return Mask(static_cast<typename Mask::register_type>(bits));
        } else {
            struct alignas(64) Table {
                Word lanes[1U << kWidth][kWidth] = {};
                constexpr Table() {
                    for (std::size_t row = 0; row < 1U << kWidth; ++row) {
                        for (std::size_t lane = 0; lane < kWidth; ++lane) lanes[row][lane] = row >> lane & 1U;
                    }
                }
            };
            static constexpr Table kTable;
            return load(kTable.lanes[bits % (1U << kWidth)]) == Vector(Word{1});
        }
    }

    static Vector count_where(Mask mask, Vector count) {
        if constexpr (kMaskIsVector) {
            return count - Vector(mask.data);
        } else {
            return add_where(mask, count, Vector(1));
        }
    }

private:
    static constexpr bool kMaskIsVector =
        std::is_base_of_v<xsimd::sse2, Arch> || std::is_base_of_v<xsimd::avx, Arch>;
};

struct ScalarArch {};

template <class Word>
struct Lanes<ScalarArch, Word> {
    using Vector = Word;
    static constexpr std::size_t kWidth = 1;
    static constexpr std::size_t kUnroll = 2;

    static Word load(const Word* from) { return *from; }
    static void store(Word* to, Word value) { *to = value; }
    static Word load_anywhere(const Word* from) { return *from; }
    static void store_anywhere(Word* to, Word value) { *to = value; }
    static Word max(Word a, Word b) { return a < b ? b : a; }

    static void load_rows_of_eight(const Word* table, const std::uint32_t* rows, Word* fields) {
        for (std::size_t at = 0; at < 8; ++at) fields[at] = table[std::size_t{8} * *rows + at];
    }

    // No branch: the comparisons are unpredictable.
    static Word add_where(bool mask, Word sum, Word term) {
        if constexpr (std::is_integral_v<Word>) {
            return sum + (term & -static_cast<Word>(mask));
        } else {
            return sum + term * static_cast<Word>(mask);
        }
    }

    static std::uint64_t bits(bool mask) { return mask ? 1 : 0; }
    static bool mask_of(std::uint64_t bits) { return (bits & 1U) != 0; }
    static Word count_where(bool mask, Word count) { return count + static_cast<Word>(mask); }
};

}  // namespace dfga

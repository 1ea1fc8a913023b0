// From chromosomes in rows to their jobs' values in lanes. xsimd 8 has no shuffles, so this uses the
// compiler's own vectors.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/lanes.hpp"

namespace dfga {

template <class Arch, int First, class Quad>
Quad every_other(Quad low, Quad high) {
#ifdef __clang__
    return __builtin_shufflevector(low, high, First, First + 2, First + 4, First + 6);
#else
    return __builtin_shuffle(low, high, Quad{First, First + 2, First + 4, First + 6});
#endif
}

/// Four lanes at a time, so that each row of the run takes one store rather than four.
template <class Arch, class Word>
void lay_out_four(const LayoutRun<Word> run, std::size_t lane) {
    using Quad [[gnu::vector_size(4 * sizeof(Word))]] = Word;
    const Gene* genes[4];
    for (std::size_t row = 0; row < 4; ++row) genes[row] = run.chromosomes[lane + row] + run.first;
    for (std::size_t at = 0; at < run.genes; ++at) {
        const auto pair = [&](std::size_t row) { return run.pairs + std::size_t{2} * genes[row][at]; };
        Quad values[2];
        if constexpr (sizeof(Word) == 4) {
            using Pairs [[gnu::vector_size(16)]] = std::uint64_t;
            const auto both = [&](std::size_t row) {
                std::uint64_t word = 0;
                __builtin_memcpy(&word, pair(row), sizeof word);
                return word;
            };
            const auto low = __builtin_bit_cast(Quad, Pairs{both(0), both(1)});
            const auto high = __builtin_bit_cast(Quad, Pairs{both(2), both(3)});
            values[0] = every_other<Arch, 0>(low, high);
            values[1] = every_other<Arch, 1>(low, high);
        } else {
            for (std::size_t side = 0; side < 2; ++side)
                values[side] = Quad{pair(0)[side], pair(1)[side], pair(2)[side], pair(3)[side]};
        }
        for (std::size_t side = 0; side < 2; ++side)
            __builtin_memcpy(run.values[side] + at * kSffLanes + lane, &values[side], sizeof(Quad));
    }
}

#ifdef __AVX2__
template <class Arch>
void lay_out_eight(const LayoutRun<std::int32_t> run, std::size_t lane) {
    const Gene* genes[8];
    for (std::size_t row = 0; row < 8; ++row) genes[row] = run.chromosomes[lane + row] + run.first;
    std::int32_t* firsts = run.values[0] + lane;
    const std::ptrdiff_t to_seconds = run.values[1] - run.values[0];
    for (std::size_t at = 0; at < run.genes; ++at, firsts += kSffLanes) {
        const auto two = [&](std::size_t row) {
            const auto pair = [&](std::size_t which) {
                return run.pairs + std::size_t{2} * genes[which][at];
            };
            return _mm_loadh_pi(
                _mm_castsi128_ps(_mm_loadl_epi64(reinterpret_cast<const __m128i*>(pair(row)))),
                reinterpret_cast<const __m64*>(pair(row + 1)));
        };
        const __m256 low = _mm256_set_m128(two(4), two(0));
        const __m256 high = _mm256_set_m128(two(6), two(2));
        _mm256_store_ps(reinterpret_cast<float*>(firsts), _mm256_shuffle_ps(low, high, 0x88));
        _mm256_store_ps(reinterpret_cast<float*>(firsts + to_seconds), _mm256_shuffle_ps(low, high, 0xDD));
    }
}
#endif

template <class Arch, class Word>
[[gnu::flatten]] void layout_kernel(const LayoutRun<Word>& run) {
#ifdef __AVX2__
    if constexpr (sizeof(Word) == 4) {
        for (std::size_t lane = 0; lane < run.lanes; lane += 8) lay_out_eight<Arch>(run, lane);
        return;
    }
#endif
    for (std::size_t lane = 0; lane < run.lanes; lane += 4) lay_out_four<Arch>(run, lane);
}

}  // namespace dfga

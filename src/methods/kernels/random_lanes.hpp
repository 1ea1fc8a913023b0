// Random's draws, many at once. xsimd 8 cannot multiply 64-bit lanes, so this uses the compiler's own
// vectors.
#pragma once

#include "methods/kernels/lanes.hpp"
#include "support/random.hpp"

namespace dfga {

template <class Arch>
struct RandomLanes {
    /// Below four lanes, the scalar multiplier is faster.
    static constexpr std::size_t kWidth =
        Lanes<Arch, std::uint64_t>::kWidth < 4 ? 1 : Lanes<Arch, std::uint64_t>::kWidth;
    using Words = typename PlainVector<std::uint64_t, kWidth>::Type;

    static Words lane_numbers() {
        Words numbers = {};
        for (std::size_t lane = 0; lane < kWidth; ++lane) numbers[lane] = lane;
        return numbers;
    }

    /// The states of a stream's next draws.
    static Words first_states(std::uint64_t state) {
        return (lane_numbers() + 1) * Random::stride(1) + state;
    }

    /// Random::below from the low 32 bits of each lane of `high`, in the high half, and so for `low`.
    static Words two_below(Words high, Words low, Words bounds) {
        return (multiply_low_halves(high, bounds) & ~std::uint64_t{0} << 32U) |
               multiply_low_halves(low, bounds) >> 32U;
    }

private:
    static Words multiply_low_halves(Words bits, Words bounds) {
#ifdef __AVX512BW__
        // GCC 12 warns about the form without a mask, and compiles this to the same instruction.
        if constexpr (kWidth == 8) return Words(_mm512_maskz_mul_epu32(0xFF, __m512i(bits), __m512i(bounds)));
#endif
#ifdef __AVX2__
        if constexpr (kWidth == 4) return Words(_mm256_mul_epu32(__m256i(bits), __m256i(bounds)));
#endif
        return (bits & 0xFFFF'FFFFU) * bounds;
    }
};

}  // namespace dfga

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

template <class Arch, class Word>
struct Lanes {
    using Vector = xsimd::batch<Word, Arch>;
    using Mask = xsimd::batch_bool<Word, Arch>;
    static constexpr std::size_t kWidth = Vector::size;
    /// Vectors in flight: enough to hide latency, few enough to stay in registers.
    static constexpr std::size_t kUnroll = sizeof(Vector) == 64 ? 4 : 2;

    static Vector load(const Word* from) { return Vector::load_aligned(from); }
    static void store(Word* to, Vector values) { values.store_aligned(to); }

    static Vector add_where(Mask mask, Vector sum, Vector term) {
        if constexpr (kMaskIsVector) {
            return sum + (term & Vector(mask.data));
        } else {
            return xsimd::select(mask, sum + term, sum);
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

    // No branch: the comparisons are unpredictable.
    static Word add_where(bool mask, Word sum, Word term) {
        if constexpr (std::is_integral_v<Word>) {
            return sum + (term & -static_cast<Word>(mask));
        } else {
            return sum + term * static_cast<Word>(mask);
        }
    }

    static Word count_where(bool mask, Word count) { return count + static_cast<Word>(mask); }
};

}  // namespace dfga

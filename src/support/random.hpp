#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>

namespace dfga {

/// What a stream is for, so that no two uses of one seed share numbers. The values are part of every result.
enum class Stream : std::uint64_t { generator = 1, seeding, breeding, mating, search, sweep };

/// SplitMix64's output function, for a word or a vector of them. Always inlined, as the kernels call it.
template <class Words>
[[gnu::always_inline]] inline Words split_mix(Words words) {
    words = (words ^ (words >> 30U)) * 0xBF58'476D'1CE4'E5B9U;
    words = (words ^ (words >> 27U)) * 0x94D0'49BB'1331'11EBU;
    return words ^ (words >> 31U);
}

/// A probability from 0 to 1, ready for many draws.
struct Odds {
    explicit Odds(double probability) : below(static_cast<std::uint64_t>(std::ceil(probability * 0x1p53))) {}
    std::uint64_t below;
};

/// A SplitMix64 stream named by a key, so that work may be done in any order, on any thread.
/// The distributions are spelled out because those of <random> differ between standard libraries.
class Random {
public:
    Random(std::uint64_t seed, Stream stream, std::initializer_list<std::uint64_t> key = {})
        : state_(mix(mix(seed + kGamma) + static_cast<std::uint64_t>(stream))) {
        for (const std::uint64_t part : key) *this = branch(part);
    }

    /// An independent stream for the numbered part of the work.
    [[nodiscard]] Random branch(std::uint64_t part) const { return branch_by(branch_key(part)); }
    /// Its two halves, for parts that come again with many streams.
    static std::uint64_t branch_key(std::uint64_t part) { return mix(part + kGamma); }
    [[nodiscard]] Random branch_by(std::uint64_t key) const { return Random(mix(state_ ^ key)); }

    std::uint64_t next() { return mix(state_ += kGamma); }

    /// Uniform in [0, bound) for bound < 2^32; each value's probability is off by less than 2^-32.
    std::uint32_t below(std::size_t bound) { return scale(next() >> 32U, bound); }

    /// Like below(), for any bound, and off by less than 2^-64.
    std::uint64_t wide_below(std::uint64_t bound) {
        __extension__ using Wide = unsigned __int128;
        return static_cast<std::uint64_t>(Wide{next()} * bound >> 64U);
    }

    /// Two independent draws for the price of one.
    std::pair<std::uint32_t, std::uint32_t> two_below(std::size_t bound) {
        const std::uint64_t word = next();
        return {scale(word >> 32U, bound), scale(word & 0xFFFF'FFFFU, bound)};
    }

    /// Uniform in [0, 1).
    double unit() { return static_cast<double>(static_cast<std::int64_t>(next() >> 11U)) * 0x1p-53; }

    /// -ln(u) to within 0.06, from the bits of u: the C library's logarithm differs from CPU to CPU.
    double rough_exponential() {
        const auto word = std::bit_cast<std::int64_t>(1 - unit());
        return 0.693 * (1023 - static_cast<double>(word) * 0x1p-52);
    }

    bool chance(double probability) { return unit() < probability; }
    /// The answer of the other chance(), sooner.
    bool chance(Odds odds) { return next() >> 11U < odds.below; }

    /// SplitMix64 is a counter, so draws can be skipped, or made in any order: the numbered one, counting
    /// from 1, is split_mix(state() + stride(number)).
    [[nodiscard]] std::uint64_t state() const { return state_; }
    [[gnu::always_inline]] static std::uint64_t stride(std::uint64_t draws) { return draws * kGamma; }
    void skip(std::uint64_t draws) { state_ += stride(draws); }

    template <class T>
    void shuffle(std::span<T> items) {
        for (std::size_t at = 1; at < items.size(); ++at) std::swap(items[at], items[below(at + 1)]);
    }

private:
    static constexpr std::uint64_t kGamma = 0x9E37'79B9'7F4A'7C15U;

    explicit Random(std::uint64_t state) : state_(state) {}

    static std::uint64_t mix(std::uint64_t word) { return split_mix(word); }

    static std::uint32_t scale(std::uint64_t bits, std::uint64_t bound) {
        return static_cast<std::uint32_t>((bits * bound) >> 32U);
    }

    std::uint64_t state_;
};

}  // namespace dfga

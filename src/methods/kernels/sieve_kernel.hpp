// The paper's crossover with one child in each byte. A shuffle is then compares and blends, and a table of
// sixteen bytes fits in a register.
#pragma once

#include "methods/kernels/lanes.hpp"
#include "methods/kernels/random_lanes.hpp"
#include "methods/kernels/sieve_blocks.hpp"

namespace dfga {

template <class Arch>
inline constexpr const SieveKernels* kSieveFor = nullptr;

#ifdef __AVX2__

/// What xsimd 8 lacks. But for spread(), each works within groups of 16 bytes.
template <class Arch>
struct Permutes;

#ifdef __AVX512BW__
template <>
struct Permutes<xsimd::avx512bw> {
    using Bytes = xsimd::batch<std::uint8_t, xsimd::avx512bw>;
    // GCC 12 warns about the forms without a mask, and compiles these to the same instructions.
    static Bytes look_up(const std::uint8_t* table, Bytes index) {
        const __m128i bytes = _mm_load_si128(reinterpret_cast<const __m128i*>(table));
        return _mm512_shuffle_epi8(_mm512_maskz_broadcast_i32x4(0xFFFF, bytes), index);
    }
    static Bytes add_saturated(Bytes a, Bytes b) { return _mm512_adds_epu8(a, b); }
    static Bytes spread(Bytes bytes) {
        const __m512i order = _mm512_set_epi32(15, 11, 7, 3, 14, 10, 6, 2, 13, 9, 5, 1, 12, 8, 4, 0);
        return _mm512_maskz_permutexvar_epi32(0xFFFF, order, bytes);
    }
    static Bytes zip_bytes(Bytes a, Bytes b, bool high) {
        return high ? _mm512_unpackhi_epi8(a, b) : _mm512_unpacklo_epi8(a, b);
    }
    static Bytes zip_pairs(Bytes a, Bytes b, bool high) {
        return high ? _mm512_unpackhi_epi16(a, b) : _mm512_unpacklo_epi16(a, b);
    }
};
#endif

template <>
struct Permutes<xsimd::avx2> {
    using Bytes = xsimd::batch<std::uint8_t, xsimd::avx2>;
    /// 0 where the index has its top bit set.
    static Bytes look_up(const std::uint8_t* table, Bytes index) {
        const __m128i bytes = _mm_load_si128(reinterpret_cast<const __m128i*>(table));
        return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(bytes), index);
    }
    static Bytes add_saturated(Bytes a, Bytes b) { return _mm256_adds_epu8(a, b); }
    /// Orders the bytes so that zipping twice gives words in the lanes' order.
    static Bytes spread(Bytes bytes) {
        return _mm256_permutevar8x32_epi32(bytes, _mm256_set_epi32(7, 5, 3, 1, 6, 4, 2, 0));
    }
    static Bytes zip_bytes(Bytes a, Bytes b, bool high) {
        return high ? _mm256_unpackhi_epi8(a, b) : _mm256_unpacklo_epi8(a, b);
    }
    static Bytes zip_pairs(Bytes a, Bytes b, bool high) {
        return high ? _mm256_unpackhi_epi16(a, b) : _mm256_unpacklo_epi16(a, b);
    }
};

template <class Arch>
class SieveKernel {
public:
    [[gnu::flatten]] static void transpose(const Transposition& given) {
        const Transposition job = given;
        for (std::size_t done = 0; done < job.count; done += kSieveStep) {
            for (std::size_t lane = 0; lane < kLanes; lane += 2 * kSieveStep) {
                const auto load = [&](std::size_t at) {
                    return _mm_loadu_si128(
                        reinterpret_cast<const __m128i*>(job.lanes[lane + at] + job.first + done));
                };
                __m256i rows[2][kSieveStep];
                for (std::size_t at = 0; at < kSieveStep; ++at)
                    rows[0][at] = _mm256_set_m128i(load(at + kSieveStep), load(at));
                    // Four perfect shuffles transpose each half.
#pragma GCC unroll 4
                for (std::size_t round = 0; round < 4; ++round) {
                    const __m256i* const from = rows[round % 2];
                    __m256i* const to = rows[1 - round % 2];
                    for (std::size_t at = 0; at < kSieveStep / 2; ++at) {
                        to[2 * at] = _mm256_unpacklo_epi8(from[at], from[at + kSieveStep / 2]);
                        to[2 * at + 1] = _mm256_unpackhi_epi8(from[at], from[at + kSieveStep / 2]);
                    }
                }
                for (std::size_t at = 0; at < kSieveStep; ++at)
                    _mm256_store_si256(reinterpret_cast<__m256i*>(job.rows + (done + at) * kLanes + lane),
                                       rows[0][at]);
            }
        }
    }

    [[gnu::flatten]] static void draw(const ShuffleDraws& given) {
        using R = RandomLanes<Arch>;
        using Words = typename R::Words;
        const ShuffleDraws job = given;
        const auto kept = L::load(job.reversed) == Bytes(std::uint8_t{0});
        for (std::size_t gene = 1; gene < job.genes; ++gene) {
            const std::uint64_t stride = Random::stride(job.draws_done + gene);
            const Words choices = Words{} + (gene + 1);
            const auto bits = [&](std::size_t part) {
                Words states;
                __builtin_memcpy(&states, job.states + part * R::kWidth, sizeof states);
                return split_mix(states + stride);
            };
            Words for_first = {};
            Words for_second = {};
#pragma GCC unroll 4
            for (std::size_t part = 0; part < 4; ++part) {
                const Words low = bits(part);
                const Words high = bits(part + 4);
                for_first |= R::two_below(high >> 32U, low >> 32U, choices) << 8 * part;
                for_second |= R::two_below(high, low, choices) << 8 * part;
            }
            const Bytes first(reinterpret_cast<typename Bytes::register_type>(for_first));
            const Bytes second(reinterpret_cast<typename Bytes::register_type>(for_second));
            L::store(job.picks[0] + gene * kLanes, xsimd::select(kept, first, second));
            L::store(job.picks[1] + gene * kLanes, xsimd::select(kept, second, first));
        }
    }

    // A few places at a time stay in registers, while all later genes pass by and take one of them or not.
    [[gnu::flatten]] static void shuffle(const LaneShuffle& given) {
        const LaneShuffle job = given;
        for (std::size_t first = 0; first < job.wanted; first += kShuffleStep) {
            // What each later place got in its own turn, if it picked one of the places before these.
            const std::uint8_t* const traded = first == 0 ? job.codes : job.shuffled;
            const Bytes offset(static_cast<std::uint8_t>(first));
            Bytes held[kShuffleStep];
            for (Bytes& each : held) each = offset;
            const auto trade = [&](std::size_t gene, std::size_t places) {
                const Bytes own = L::load(job.codes + gene * kLanes);
                const Bytes pick = L::load(job.picks + gene * kLanes) - offset;
                Bytes got = L::load(traded + gene * kLanes);
                for (std::size_t place = 0; place < places; ++place) {
                    const auto here = pick == Bytes(static_cast<std::uint8_t>(place));
                    got = xsimd::select(here, held[place], got);
                    held[place] = xsimd::select(here, own, held[place]);
                }
                return got;
            };
#pragma GCC unroll 6
            for (std::size_t place = 0; place < kShuffleStep; ++place) {
                if (first + place < job.genes) held[place] = trade(first + place, place);
            }
            std::size_t gene = first + kShuffleStep;
            for (; gene < job.wanted; ++gene)
                L::store(job.shuffled + gene * kLanes, trade(gene, kShuffleStep));
            for (; gene < job.genes; ++gene) trade(gene, kShuffleStep);
            for (std::size_t place = 0; place < kShuffleStep; ++place)
                L::store(job.shuffled + (first + place) * kLanes, held[place]);
        }
    }

    [[gnu::flatten]] static void look_up(const CodeLookup& job) {
        switch (job.bytes) {
            case 1:
                return look_up_in<1>(job);
            case 2:
                return look_up_in<2>(job);
            case 3:
                return look_up_in<3>(job);
            default:
                return look_up_in<4>(job);
        }
    }

    [[gnu::flatten]] static std::uint64_t lanes_with(const std::uint8_t* row, std::uint8_t byte) {
        return L::bits(L::load(row) == Bytes(byte));
    }

    [[gnu::flatten]] static std::size_t equal_places(const Gene* a, const Gene* b, std::size_t places) {
        using G = Lanes<Arch, Gene>;
        const auto equal = [&](std::size_t at) {
            return G::bits(G::load_anywhere(a + at) == G::load_anywhere(b + at));
        };
        std::size_t at = 0;
        int count = 0;
        for (; at + G::kWidth < places; at += G::kWidth) count += __builtin_popcountll(equal(at));
        count += __builtin_popcountll(equal(at) << (64 - (places - at)));
        return static_cast<std::size_t>(count);
    }

private:
    using L = Lanes<Arch, std::uint8_t>;
    using P = Permutes<Arch>;
    using Bytes = typename L::Vector;
    static constexpr std::size_t kLanes = L::kWidth;

    template <std::size_t Count>
    static void look_up_in(const CodeLookup job) {
        const Bytes zero(std::uint8_t{0});
        for (std::size_t row = 0; row < job.rows; ++row) {
            Bytes codes = P::spread(L::load(job.codes + row * kLanes));
            Bytes bytes[sizeof(SffWord)] = {zero, zero, zero, zero};
            for (const CodeTable* table = job.tables; table != job.tables + job.table_count; ++table) {
                // Sets the top bit of the codes that belong to other tables.
                const Bytes index = P::add_saturated(codes, Bytes(std::uint8_t{128 - kSieveStep}));
                for (std::size_t byte = 0; byte < Count; ++byte)
                    bytes[byte] = bytes[byte] | P::look_up(table->bytes[byte], index);
                codes = codes - Bytes(std::uint8_t{kSieveStep});
            }
            auto* const values = reinterpret_cast<std::uint8_t*>(job.values + row * job.stride);
            for (std::size_t quarter = 0; quarter < 4; ++quarter) {
                L::store(values + quarter * kLanes,
                         P::zip_pairs(P::zip_bytes(bytes[0], bytes[1], quarter >= 2),
                                      P::zip_bytes(bytes[2], bytes[3], quarter >= 2), quarter % 2 == 1));
            }
        }
    }
};

template <class Arch, class K = SieveKernel<Arch>>
inline constexpr SieveKernels kSieveKernels = {K::transpose, K::draw,       K::shuffle,
                                               K::look_up,   K::lanes_with, K::equal_places};
template <class Arch>
requires std::is_same_v<Arch, xsimd::avx2> || std::is_same_v<Arch, xsimd::avx512bw>
inline constexpr const SieveKernels* kSieveFor<Arch> = &kSieveKernels<Arch>;

#endif

}  // namespace dfga

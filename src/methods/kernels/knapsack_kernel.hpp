// One job's row of Lawler and Moore's recursion over a table of loads.
#pragma once

#include "methods/kernels/kernels.hpp"
#include "methods/kernels/lanes.hpp"

namespace dfga {

inline constexpr std::int32_t kLowest = INT32_MIN;
/// A word of zeros between two of the lowest gain.
inline constexpr std::int32_t kOutsideAWord[3 * kCellsPerWord] = {
    kLowest, kLowest, kLowest, kLowest, kLowest, kLowest, kLowest, kLowest, kLowest, kLowest,
    kLowest, kLowest, kLowest, kLowest, kLowest, kLowest, 0,       0,       0,       0,
    0,       0,       0,       0,       0,       0,       0,       0,       0,       0,
    0,       0,       kLowest, kLowest, kLowest, kLowest, kLowest, kLowest, kLowest, kLowest,
    kLowest, kLowest, kLowest, kLowest, kLowest, kLowest, kLowest, kLowest};

// Downwards, so that every cell is read before it is written.
template <class Arch>
[[gnu::flatten]] void knapsack_in_place_kernel(const KnapsackUpdate& update) {
    using L = Lanes<Arch, std::int32_t>;
    std::int32_t* const row = update.row;
    std::int32_t* const ends = row + update.length;
    std::uint16_t* const words = update.rose;
    const auto advance = [&](std::size_t word, auto gain_at) {
        std::uint32_t rose = 0;
        for (std::size_t lane = kCellsPerWord; lane > 0;) {
            lane -= L::kWidth;
            const std::size_t at = word * kCellsPerWord + lane;
            const auto with = L::load_anywhere(row + at) + gain_at(lane);
            const auto without = L::load_anywhere(ends + at);
            L::store_anywhere(ends + at, L::max(without, with));
            rose |= L::bits(without < with) << lane;
        }
        words[word] = static_cast<std::uint16_t>(rose);
    };

    const typename L::Vector gain(update.gain);
    // No cell is negative, so the lowest gain changes none.
    const auto advance_part = [&](std::size_t word, std::size_t first, std::size_t end) {
        advance(word, [&](std::size_t lane) {
            const auto outside = L::load_anywhere(kOutsideAWord + kCellsPerWord - first + lane) |
                                 L::load_anywhere(kOutsideAWord + 2 * kCellsPerWord - end + lane);
            return L::add_where(outside == typename L::Vector(0), outside, gain);
        });
    };
    std::size_t word = (update.end - 1) / kCellsPerWord;
    advance_part(word, word == 0 ? update.first : 0, update.end - word * kCellsPerWord);
    if (word == 0) return;
    while (--word > 0) advance(word, [&](std::size_t) { return gain; });
    advance_part(0, update.first, kCellsPerWord);
}

}  // namespace dfga

// One job's row of Lawler and Moore's recursion over a table of loads.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/lanes.hpp"

namespace dfga {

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
    std::size_t word = update.count / kCellsPerWord;
    if (const std::size_t rest = update.count % kCellsPerWord; rest > 0) {
        // No cell is negative, so the lowest gain changes none.
        constexpr std::int32_t kNone = INT32_MIN;
        static constexpr std::int32_t kBeyond[2 * kCellsPerWord] = {
            0,     0,     0,     0,     0,     0,     0,     0,     0,     0,     0,
            0,     0,     0,     0,     0,     kNone, kNone, kNone, kNone, kNone, kNone,
            kNone, kNone, kNone, kNone, kNone, kNone, kNone, kNone, kNone, kNone};
        advance(word, [&](std::size_t lane) {
            const auto beyond = L::load_anywhere(kBeyond + kCellsPerWord - rest + lane);
            return L::add_where(beyond == typename L::Vector(0), beyond, gain);
        });
    }
    while (word-- > 0) advance(word, [&](std::size_t) { return gain; });
}

}  // namespace dfga

// The step of a recursion over time, for one block of times.
#pragma once

#include "methods/kernels/kernels.hpp"
#include "methods/kernels/lanes.hpp"

namespace dfga {

inline constexpr std::int32_t kLaneNumbers[kMostLanes] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                          8, 9, 10, 11, 12, 13, 14, 15};

template <class Arch>
[[gnu::flatten]] bool row_maximum_kernel(const RowMaximum& update) {
    using L = Lanes<Arch, std::int32_t>;
    using Vector = typename L::Vector;
    constexpr std::size_t kVectors = 4;
    constexpr std::int32_t kStride = kVectors * L::kWidth;
    const Vector outside(-(1 << 30));
    const RowMaximum own = update;
    std::uint64_t rose = 0;
    for (std::int32_t at = own.first / kStride * kStride; at < own.end; at += kStride) {
        Vector best[kVectors];
        for (Vector& each : best) each = Vector(-(1 << 29));
        for (std::size_t term = 0; term < own.count; ++term) {
            const std::int32_t* const from = own.table + own.offsets[term] + at;
            for (std::size_t vector = 0; vector < kVectors; ++vector)
                best[vector] = L::max(best[vector], L::load_anywhere(from + vector * L::kWidth));
        }
        const bool whole = at >= own.first && at + kStride <= own.end;
        for (std::size_t vector = 0; vector < kVectors; ++vector) {
            const std::int32_t cell = at + static_cast<std::int32_t>(vector * L::kWidth);
            Vector offered = best[vector] + Vector(own.gain);
            if (!whole) {
                const Vector number = L::load_anywhere(kLaneNumbers) + Vector(cell);
                offered = L::add_where(number < Vector(own.first), offered, outside);
                offered = L::add_where(Vector(own.end - 1) < number, offered, outside);
            }
            const Vector before = L::load_anywhere(own.row + cell);
            L::store_anywhere(own.row + cell, L::max(before, offered));
            rose |= L::bits(before < offered);
        }
    }
    return rose != 0;
}

}  // namespace dfga

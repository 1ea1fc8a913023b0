#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace dfga {

/// A key that sorts as the number does.
inline std::uint32_t radix_key(float value) {
    const auto bits = std::bit_cast<std::uint32_t>(value);
    return bits ^ (-(bits >> 31U) | 0x8000'0000U);
}

/// The keys' places, in ascending order of key and then of place. Several times as fast as comparing, from a
/// few hundred keys on.
inline std::vector<std::uint32_t> radix_order(std::span<const std::uint32_t> keys) {
    std::uint32_t varying = 0;
    for (const std::uint32_t key : keys) varying |= key ^ keys.front();
    std::vector<std::uint32_t> order(keys.size());
    std::vector<std::uint32_t> next(keys.size());
    std::iota(order.begin(), order.end(), 0);
    for (int shift = std::countr_zero(varying); shift < static_cast<int>(std::bit_width(varying));
         shift += 8) {
        std::array<std::uint32_t, 256> begins{};
        for (const std::uint32_t key : keys) ++begins[key >> shift & 0xFFU];
        std::uint32_t begin = 0;
        for (std::uint32_t& each : begins) begin += std::exchange(each, begin);
        for (const std::uint32_t place : order) next[begins[keys[place] >> shift & 0xFFU]++] = place;
        order.swap(next);
    }
    return order;
}

}  // namespace dfga

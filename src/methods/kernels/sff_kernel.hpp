// Selection fitness: the completion-time scan of one machine, with one chromosome in each lane.
#pragma once

#include "methods/kernels/kernels.hpp"
#include "methods/kernels/lanes.hpp"

namespace dfga {

/// Vectors of words in a block, which so has as many lanes as a vector has bytes.
inline constexpr std::size_t kSffVectors = 4;

template <class Arch>
inline constexpr std::size_t kSffLanesOf = kSffVectors* Lanes<Arch, SffWord>::kWidth;

template <class Arch, bool Weighted, bool Waits>
SffReach scan_lanes(const SffBlock block) {
    using L = Lanes<Arch, SffWord>;
    using Vector = typename L::Vector;
    constexpr std::size_t kLanes = kSffLanesOf<Arch>;
    // A look at the horizon is hard to predict, and does not pay on short machines.
    constexpr std::size_t kFirstLook = 12;
    constexpr std::size_t kPlacesPerLook = 4;
    Vector clock[kSffVectors];
    Vector on_time[kSffVectors];
#pragma GCC unroll 4
    for (std::size_t v = 0; v < kSffVectors; ++v) {
        clock[v] = Vector(block.ready);
        on_time[v] = Vector(0);
    }
    const auto run_job = [&](auto value) {
#pragma GCC unroll 4
        for (std::size_t v = 0; v < kSffVectors; ++v) {
            if constexpr (Waits) clock[v] = L::max(clock[v], value(kRelease, v));
            clock[v] = clock[v] + value(kProcessing, v);
            const auto in_time = clock[v] < value(kLateFrom, v);
            if constexpr (Weighted) {
                on_time[v] = L::add_where(in_time, on_time[v], value(kWeight, v));
            } else {
                on_time[v] = L::count_where(in_time, on_time[v]);
            }
        }
    };
    const auto any_before_horizon = [&] {
        std::uint64_t lanes = 0;
#pragma GCC unroll 4
        for (std::size_t v = 0; v < kSffVectors; ++v) lanes |= L::bits(clock[v] < Vector(block.late_from));
        return lanes != 0;
    };
    SffReach reach = {0, 0, true};
    for (std::size_t next_look = kFirstLook; reach.places < block.places; ++reach.places) {
        if (reach.places == next_look) {
            if (!any_before_horizon()) break;
            next_look += kPlacesPerLook;
        }
        if (const Gene gene = block.pattern[reach.places]; gene != kOpenPlace) {
            run_job([&](SffColumn column, std::size_t) { return Vector(block.jobs[gene].values[column]); });
        } else if (reach.open_places < block.open_count) {
            const SffWord* const open = block.open + reach.open_places++ * block.stride;
            run_job([&](SffColumn column, std::size_t v) {
                return L::load(open + column * kLanes + v * L::kWidth);
            });
        } else {
            reach.whole = !any_before_horizon();
            break;
        }
    }
    if (!reach.whole) return reach;
#pragma GCC unroll 4
    for (std::size_t v = 0; v < kSffVectors; ++v) {
        SffWord* const sums = block.on_time + v * L::kWidth;
        L::store(sums, L::add_where(L::mask_of(block.lanes >> v * L::kWidth), L::load(sums), on_time[v]));
    }
    return reach;
}

template <class Arch>
[[gnu::flatten]] SffReach sff_kernel(const SffBlock& block) {
    if (block.waits)
        return block.weighted ? scan_lanes<Arch, true, true>(block) : scan_lanes<Arch, false, true>(block);
    return block.weighted ? scan_lanes<Arch, true, false>(block) : scan_lanes<Arch, false, false>(block);
}

}  // namespace dfga

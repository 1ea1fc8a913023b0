// Selection fitness of bred genes: the completion-time scan, with one segment in each lane.
#pragma once

#include "methods/kernels/kernels.hpp"
#include "methods/kernels/lanes.hpp"

namespace dfga {

/// Loading each lane's job is the limit, so wider vectors than eight words gain nothing.
template <class Arch>
inline constexpr std::size_t kSegmentLanesOf =
    Lanes<Arch, SffWord>::kWidth < kMostSegmentLanes ? Lanes<Arch, SffWord>::kWidth : kMostSegmentLanes;

template <class Arch, bool Weighted, bool Waits>
class SegmentScan {
public:
    [[gnu::noinline, gnu::flatten]] static void run(const SegmentBatch batch) {
        for (std::size_t first = 0; first < batch.count; first += kLanes) {
            const Gene* genes[kLanes];
#pragma GCC unroll 8
            for (std::size_t lane = 0; lane < kLanes; ++lane) genes[lane] = batch.genes[first + lane];
            Words on_time = {};
            for (std::size_t machine = 0; machine < batch.machines; ++machine) {
                Words clock = {};
                if (batch.ready != nullptr) {
                    for (std::size_t lane = 0; lane < kLanes; ++lane)
                        clock[lane] = batch.ready[batch.first_machines[first + lane] + machine];
                }
                on_time += scan_machine(batch, genes, machine * batch.places, clock);
            }
            __builtin_memcpy(batch.on_time + first, &on_time, sizeof on_time);
        }
    }

private:
    static constexpr std::size_t kLanes = kSegmentLanesOf<Arch>;
    static constexpr std::size_t kPlacesPerLook = 16;
    using Words = typename PlainVector<SffWord, kLanes>::Type;
    /// Only moved, never computed with: for these types the compiler finds the best instructions.
    using Pairs = typename PlainVector<double, kLanes / 2>::Type;
    using Singles = typename PlainVector<float, kLanes>::Type;

    struct Columns {
        Words first;
        Words second;
    };

    /// A gather is slower on most CPUs. The lanes are loaded in the order that one shuffle undoes.
    static Columns look_up(const double* table, const Gene* const* genes, std::size_t at) {
        const auto pair = [&](std::size_t lane) { return table[genes[lane][at]]; };
        if constexpr (kLanes == 8) {
            const auto one = Singles(Pairs{pair(0), pair(1), pair(4), pair(5)});
            const auto other = Singles(Pairs{pair(2), pair(3), pair(6), pair(7)});
            return {Words(__builtin_shufflevector(one, other, 0, 2, 8, 10, 4, 6, 12, 14)),
                    Words(__builtin_shufflevector(one, other, 1, 3, 9, 11, 5, 7, 13, 15))};
        } else {
            const auto one = Singles(Pairs{pair(0), pair(1)});
            const auto other = Singles(Pairs{pair(2), pair(3)});
            return {Words(__builtin_shufflevector(one, other, 0, 2, 4, 6)),
                    Words(__builtin_shufflevector(one, other, 1, 3, 5, 7))};
        }
    }

    static bool any(Words mask) {
        const auto pairs = typename PlainVector<std::uint64_t, kLanes / 2>::Type(mask);
        std::uint64_t bits = 0;
        for (std::size_t at = 0; at < kLanes / 2; ++at) bits |= pairs[at];
        return bits != 0;
    }

    static Words scan_machine(const SegmentBatch& batch, const Gene* const* genes, std::size_t at,
                              Words clock) {
        Words on_time = {};
        const std::size_t end = at + batch.places;
        do {
            for (const std::size_t look = end - at < 2 * kPlacesPerLook ? end : at + kPlacesPerLook;
                 at < look; ++at) {
                const auto [processing, late_from] = look_up(batch.processing_and_late_from, genes, at);
                Columns more = {};
                if constexpr (Weighted || Waits) more = look_up(batch.weight_and_release, genes, at);
                if constexpr (Waits) clock = clock < more.second ? more.second : clock;
                clock += processing;
                const Words in_time = clock < late_from;
                on_time += Weighted ? in_time & more.first : -in_time;
            }
        } while (at < end && any(clock < batch.late_from));
        return on_time;
    }
};

template <class Arch>
void segment_scan_kernel(const SegmentBatch& batch) {
    if (batch.waits) return SegmentScan<Arch, true, true>::run(batch);
    batch.weighted ? SegmentScan<Arch, true, false>::run(batch) : SegmentScan<Arch, false, false>::run(batch);
}

template <class Arch>
inline constexpr void (*kSegmentScanFor)(const SegmentBatch&) = segment_scan_kernel<Arch>;
template <>
inline constexpr void (*kSegmentScanFor<ScalarArch>)(const SegmentBatch&) = nullptr;

}  // namespace dfga

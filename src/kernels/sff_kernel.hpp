// Selection fitness: the completion-time scan, with one chromosome in each lane.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/lanes.hpp"

namespace dfga {

template <class Arch, class Word, bool Weighted, bool Waits>
void scan_lanes(const SffBlock<Word>& block, std::size_t first_lane) {
    using L = Lanes<Arch, Word>;
    using Vector = typename L::Vector;
    constexpr std::size_t kVectors = L::kUnroll * L::kWidth <= kSffLanes ? L::kUnroll : kSffLanes / L::kWidth;
    Vector clock[kVectors];
    Vector tardy[kVectors];
    for (std::size_t v = 0; v < kVectors; ++v) {
        clock[v] = L::load(block.clock + first_lane + v * L::kWidth);
        tardy[v] = L::load(block.tardy + first_lane + v * L::kWidth);
    }
    const Word* ready = block.ready;
    std::size_t machine_end = block.genes_per_machine - block.genes_done;
    for (std::size_t gene = 0; gene < block.genes; machine_end += block.genes_per_machine) {
        for (const std::size_t end = machine_end < block.genes ? machine_end : block.genes; gene < end;
             ++gene) {
            for (std::size_t v = 0; v < kVectors; ++v) {
                const std::size_t at = gene * kSffLanes + first_lane + v * L::kWidth;
                if constexpr (Waits) clock[v] = L::max(clock[v], L::load(block.release + at));
                clock[v] = clock[v] + L::load(block.processing + at);
                const auto late = L::load(block.due + at) < clock[v];
                if constexpr (Weighted) {
                    tardy[v] = L::add_where(late, tardy[v], L::load(block.weight + at));
                } else {
                    tardy[v] = L::count_where(late, tardy[v]);
                }
            }
        }
        if (gene == machine_end) {
            const Word start = Waits ? *ready++ : 0;
            for (Vector& each : clock) each = Vector(start);
        }
    }
    for (std::size_t v = 0; v < kVectors; ++v) {
        L::store(block.clock + first_lane + v * L::kWidth, clock[v]);
        L::store(block.tardy + first_lane + v * L::kWidth, tardy[v]);
    }
}

template <class Arch, class Word>
[[gnu::flatten]] void sff_kernel(const SffBlock<Word>& block) {
    using L = Lanes<Arch, Word>;
    for (std::size_t lane = 0; lane < kSffLanes; lane += L::kUnroll * L::kWidth) {
        if (block.release == nullptr) {
            block.weight == nullptr ? scan_lanes<Arch, Word, false, false>(block, lane)
                                    : scan_lanes<Arch, Word, true, false>(block, lane);
        } else {
            block.weight == nullptr ? scan_lanes<Arch, Word, false, true>(block, lane)
                                    : scan_lanes<Arch, Word, true, true>(block, lane);
        }
    }
}

}  // namespace dfga

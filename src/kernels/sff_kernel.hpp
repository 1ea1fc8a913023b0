// Selection fitness: the completion-time scan, with one chromosome in each lane.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/lanes.hpp"

namespace dfga {

template <class Arch, class Word, bool Weighted>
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
    std::size_t machine_end = block.genes_per_machine - block.genes_done;
    for (std::size_t gene = 0; gene < block.genes; machine_end += block.genes_per_machine) {
        for (const std::size_t end = machine_end < block.genes ? machine_end : block.genes; gene < end;
             ++gene) {
            for (std::size_t v = 0; v < kVectors; ++v) {
                const std::size_t at = gene * kSffLanes + first_lane + v * L::kWidth;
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
            for (Vector& each : clock) each = Vector(Word{0});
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
        if (block.weight == nullptr) {
            scan_lanes<Arch, Word, false>(block, lane);
        } else {
            scan_lanes<Arch, Word, true>(block, lane);
        }
    }
}

}  // namespace dfga

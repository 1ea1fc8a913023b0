// Selection fitness: the completion-time scan, with one chromosome in each lane.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/lanes.hpp"

namespace dfga {

/// Runs one more job in each lane. `value` gives a column of the jobs, and is asked only for those needed.
template <class L, bool Weighted, bool Waits, class Value>
void run_job(typename L::Vector& clock, typename L::Vector& tardy, Value value) {
    if constexpr (Waits) clock = L::max(clock, value(kRelease));
    clock = clock + value(kProcessing);
    const auto late = value(kDue) < clock;
    if constexpr (Weighted) {
        tardy = L::add_where(late, tardy, value(kWeight));
    } else {
        tardy = L::count_where(late, tardy);
    }
}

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
    const Word* const columns[kSffColumns] = {block.processing, block.due, block.weight, block.release};
    const Word* ready = block.ready;
    std::size_t machine_end = block.genes_per_machine - block.genes_done;
    for (std::size_t gene = 0; gene < block.genes; machine_end += block.genes_per_machine) {
        for (const std::size_t end = machine_end < block.genes ? machine_end : block.genes; gene < end;
             ++gene) {
            for (std::size_t v = 0; v < kVectors; ++v) {
                const std::size_t at = gene * kSffLanes + first_lane + v * L::kWidth;
                run_job<L, Weighted, Waits>(clock[v], tardy[v],
                                            [&](SffColumn column) { return L::load(columns[column] + at); });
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

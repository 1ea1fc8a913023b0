#pragma once

#include <memory>
#include <span>

#include "dfga/options.hpp"
#include "kernels/sff_columns.hpp"
#include "model/problem.hpp"

namespace dfga {

/// Finds the tardy weight of chromosomes by laying their times out in blocks for the SFF kernel.
/// Threads may share one.
class SffEvaluator {
public:
    /// Uses 32-bit lanes if `jobs_per_machine` of the longest job fit them.
    static std::unique_ptr<SffEvaluator> create(const Problem& problem, std::size_t jobs_per_machine,
                                                Simd simd);

    virtual ~SffEvaluator() = default;

    /// Each chromosome has `machines` runs of `genes_per_machine` genes.
    virtual void evaluate(std::span<const Gene* const> chromosomes, std::size_t machines,
                          std::size_t genes_per_machine, Weight* fitness) const = 0;
    /// Null if it uses 64-bit lanes.
    [[nodiscard]] virtual const SffColumns<std::int32_t>* narrow_columns() const = 0;
};

}  // namespace dfga

#include "kernels/sff_evaluator.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

#include "kernels/dispatch.hpp"
#include "model/exact.hpp"
#include "runtime/buffer.hpp"

namespace dfga {
namespace {

template <class Word>
class TypedSffEvaluator final : public SffEvaluator {
public:
    TypedSffEvaluator(const Problem& problem, const Kernels& kernels, void (*lay_out)(const LayoutRun<Word>&),
                      void (*scan)(const SffBlock<Word>&))
        : lay_out_(lay_out),
          in_registers_(kernels.sff_in_registers),
          columns_(problem, scan),
          gene_values_(problem.size() + 1) {
        if (sizeof(Word) != 4 || gene_values_ > kMostGenesInRegisters || in_registers_ == nullptr) return;
        halves_.resize(2 * columns_.pairs());
        for (std::size_t column = 0; column < halves_.size(); ++column) {
            for (Gene gene = 0; gene < gene_values_; ++gene) {
                halves_[column].low[gene] = static_cast<std::uint16_t>(columns_.value(column, gene));
                halves_[column].high[gene] = static_cast<std::uint16_t>(columns_.value(column, gene) >> 16);
            }
        }
    }

    void evaluate(std::span<const Gene* const> chromosomes, std::size_t machines,
                  std::size_t genes_per_machine, Weight* fitness) const override {
        for (std::size_t first = 0; first < chromosomes.size(); first += kSffLanes) {
            const std::size_t count = std::min(kSffLanes, chromosomes.size() - first);
            Block block = {{}, count, machines * genes_per_machine, genes_per_machine};
            std::fill(std::copy_n(&chromosomes[first], count, block.lanes.begin()), block.lanes.end(),
                      chromosomes[first]);
            Scan state;
            halves_.empty() ? lay_out_and_scan(block, state) : scan_in_registers(block, state);
            std::copy_n(state.tardy.begin(), count, fitness + first);
        }
    }

    [[nodiscard]] const SffColumns<std::int32_t>* narrow_columns() const override {
        if constexpr (sizeof(Word) == 4) return &columns_;
        return nullptr;
    }

private:
    using Scan = typename SffColumns<Word>::Scan;

    struct Block {
        /// Those not in use repeat the first.
        std::array<const Gene*, kSffLanes> lanes;
        std::size_t in_use;
        std::size_t genes;
        std::size_t genes_per_machine;
    };

    void scan_in_registers(const Block& block, Scan& state) const {
        if constexpr (sizeof(Word) == 4) {
            in_registers_({block.lanes.data(), block.genes, block.genes_per_machine, gene_values_,
                           halves_.data(), columns_.weighted(), columns_.ready(), state.tardy.data()});
        }
    }

    void lay_out_and_scan(const Block& block, Scan& state) const {
        typename SffColumns<Word>::Run run;
        // The scan reads every lane, laid out or not.
        for (std::size_t column = 0; column < 2 * columns_.pairs() && block.in_use + 4 <= kSffLanes; ++column)
            std::fill_n(run.columns[column].begin(), std::min(block.genes, kRunGenes) * kSffLanes, 0);
        const std::size_t length = block.genes_per_machine;
        for (std::size_t first = 0; first < block.genes; first += kRunGenes) {
            const std::size_t count = std::min(kRunGenes, block.genes - first);
            for (std::size_t pair = 0; pair < columns_.pairs(); ++pair) {
                lay_out_({.chromosomes = block.lanes.data(),
                          .lanes = block.in_use,
                          .first = first,
                          .genes = count,
                          .pairs = columns_.pair(pair).data(),
                          .values = {run.columns[2 * pair].data(), run.columns[2 * pair + 1].data()}});
            }
            columns_.scan(run, count, length, first / length, first % length, state);
        }
    }

    void (*lay_out_)(const LayoutRun<Word>&);
    void (*in_registers_)(const RegisterSff&);
    SffColumns<Word> columns_;
    std::size_t gene_values_;
    /// By column; empty unless they are held in registers.
    std::vector<TableHalves> halves_;
};

}  // namespace

std::unique_ptr<SffEvaluator> SffEvaluator::create(const Problem& problem, std::size_t jobs_per_machine,
                                                   Simd simd) {
    const auto& times = problem.processing;
    Time last_start = 0;
    for (const auto* starts : {&problem.release, &problem.ready}) {
        for (const Time start : *starts) last_start = std::max(last_start, start);
    }
    const Int128 longest_machine =
        last_start + std::min(Int128{*std::max_element(times.begin(), times.end())} * jobs_per_machine,
                              std::accumulate(times.begin(), times.end(), Int128{0}));
    constexpr auto kNarrowLimit = std::numeric_limits<std::int32_t>::max();
    const Kernels& kernels = kernels_of(simd);
    if (longest_machine <= kNarrowLimit && problem.total_weight() <= kNarrowLimit)
        return std::make_unique<TypedSffEvaluator<std::int32_t>>(problem, kernels, kernels.layout_narrow,
                                                                 kernels.sff_narrow);
    return std::make_unique<TypedSffEvaluator<std::int64_t>>(problem, kernels, kernels.layout_wide,
                                                             kernels.sff_wide);
}

}  // namespace dfga

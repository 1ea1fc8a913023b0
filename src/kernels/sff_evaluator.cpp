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
    TypedSffEvaluator(const Problem& problem, void (*lay_out)(const LayoutRun<Word>&),
                      void (*scan)(const SffBlock<Word>&))
        : lay_out_(lay_out), columns_(problem, scan), gene_values_(problem.size() + 1) {
        if (sizeof(Word) != 4 || gene_values_ > kMostGenesInRegisters) return;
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
            const auto lanes = chromosomes.subspan(first, std::min(kSffLanes, chromosomes.size() - first));
            evaluate_block(lanes, machines * genes_per_machine, genes_per_machine, fitness + first);
        }
    }

    [[nodiscard]] const SffColumns<std::int32_t>* narrow_columns() const override {
        if constexpr (sizeof(Word) == 4) return &columns_;
        return nullptr;
    }

private:
    void evaluate_block(std::span<const Gene* const> chromosomes, std::size_t genes,
                        std::size_t genes_per_machine, Weight* fitness) const {
        typename SffColumns<Word>::Run run;
        typename SffColumns<Word>::Scan state;
        std::array<const Gene*, kSffLanes> lanes;
        std::fill(std::copy(chromosomes.begin(), chromosomes.end(), lanes.begin()), lanes.end(),
                  chromosomes.front());
        // The scan reads every lane, laid out or not.
        for (std::size_t column = 0; column < 2 * columns_.pairs() && chromosomes.size() + 4 <= kSffLanes;
             ++column)
            std::fill_n(run.columns[column].begin(), std::min(genes, kRunGenes) * kSffLanes, 0);
        for (std::size_t first = 0; first < genes; first += kRunGenes) {
            const std::size_t count = std::min(kRunGenes, genes - first);
            for (std::size_t pair = 0; pair < columns_.pairs(); ++pair) {
                lay_out_({.chromosomes = lanes.data(),
                          .lanes = chromosomes.size(),
                          .first = first,
                          .genes = count,
                          .pairs = columns_.pair(pair).data(),
                          .gene_values = gene_values_,
                          .halves = halves_.empty() ? nullptr : &halves_[2 * pair],
                          .values = {run.columns[2 * pair].data(), run.columns[2 * pair + 1].data()}});
            }
            columns_.scan(run, count, genes_per_machine, first / genes_per_machine, first % genes_per_machine,
                          state);
        }
        std::copy_n(state.tardy.begin(), chromosomes.size(), fitness);
    }

    void (*lay_out_)(const LayoutRun<Word>&);
    SffColumns<Word> columns_;
    std::size_t gene_values_;
    /// By column; empty if there are too many jobs.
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
        return std::make_unique<TypedSffEvaluator<std::int32_t>>(problem, kernels.layout_narrow,
                                                                 kernels.sff_narrow);
    return std::make_unique<TypedSffEvaluator<std::int64_t>>(problem, kernels.layout_wide, kernels.sff_wide);
}

}  // namespace dfga

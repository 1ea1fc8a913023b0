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

/// Genes laid out at a time: few enough for the block to stay in the first-level cache.
constexpr std::size_t kRunGenes = 64;

template <class Word, bool Weighted>
class TypedSffEvaluator final : public SffEvaluator {
public:
    using Kernel = void (*)(const SffBlock<Word>&);

    TypedSffEvaluator(const Problem& problem, std::size_t gene_values, Kernel kernel)
        : kernel_(kernel), times_(gene_values, {0, kNever}), weights_(Weighted ? gene_values : 0) {
        for (std::size_t job = 0; job < problem.size(); ++job) {
            times_[job] = {static_cast<Word>(problem.processing[job]),
                           static_cast<Word>(std::min<Time>(problem.due[job], kNever))};
            if constexpr (Weighted) weights_[job] = static_cast<Word>(problem.weight[job]);
        }
    }

    void evaluate(std::span<const Gene* const> chromosomes, std::size_t machines,
                  std::size_t genes_per_machine, Weight* fitness) const override {
        for (std::size_t first = 0; first < chromosomes.size(); first += kSffLanes) {
            const auto lanes = chromosomes.subspan(first, std::min(kSffLanes, chromosomes.size() - first));
            evaluate_block(lanes, machines * genes_per_machine, genes_per_machine, fitness + first);
        }
    }

    [[nodiscard]] int lane_bits() const override { return 8 * sizeof(Word); }

private:
    static constexpr Word kNever = std::numeric_limits<Word>::max();

    struct Times {
        Word processing;
        Word due;
    };

    struct alignas(kCacheLine) Run {
        std::array<Word, kRunGenes * kSffLanes> processing;
        std::array<Word, kRunGenes * kSffLanes> due;
        std::array<Word, kRunGenes * kSffLanes> weight;
        std::array<Word, kSffLanes> clock{};
        std::array<Word, kSffLanes> tardy{};
    };

    void lay_out(const Gene* genes, std::size_t count, std::size_t lane, Run& run) const {
        const Times* const times = times_.data();
        for (std::size_t at = 0; at < count; ++at) {
            const Gene gene = genes[at];
            run.processing[at * kSffLanes + lane] = times[gene].processing;
            run.due[at * kSffLanes + lane] = times[gene].due;
            if constexpr (Weighted) run.weight[at * kSffLanes + lane] = weights_[gene];
        }
    }

    void evaluate_block(std::span<const Gene* const> lanes, std::size_t genes, std::size_t genes_per_machine,
                        Weight* fitness) const {
        Run run;
        if (lanes.size() < kSffLanes) {
            const std::size_t used = std::min(genes, kRunGenes) * kSffLanes;
            std::fill_n(run.processing.begin(), used, 0);
            std::fill_n(run.due.begin(), used, 0);
            if constexpr (Weighted) std::fill_n(run.weight.begin(), used, 0);
        }
        for (std::size_t first = 0; first < genes; first += kRunGenes) {
            const std::size_t count = std::min(kRunGenes, genes - first);
            for (std::size_t lane = 0; lane < lanes.size(); ++lane)
                lay_out(lanes[lane] + first, count, lane, run);
            kernel_({.processing = run.processing.data(),
                     .due = run.due.data(),
                     .weight = Weighted ? run.weight.data() : nullptr,
                     .genes = count,
                     .genes_per_machine = genes_per_machine,
                     .genes_done = first % genes_per_machine,
                     .clock = run.clock.data(),
                     .tardy = run.tardy.data()});
        }
        std::copy_n(run.tardy.begin(), lanes.size(), fitness);
    }

    Kernel kernel_;
    std::vector<Times> times_;
    std::vector<Word> weights_;
};

template <class Word>
std::unique_ptr<SffEvaluator> create_typed(const Problem& problem, std::size_t gene_values,
                                           void (*kernel)(const SffBlock<Word>&)) {
    if (problem.unit_weights())
        return std::make_unique<TypedSffEvaluator<Word, false>>(problem, gene_values, kernel);
    return std::make_unique<TypedSffEvaluator<Word, true>>(problem, gene_values, kernel);
}

}  // namespace

std::unique_ptr<SffEvaluator> SffEvaluator::create(const Problem& problem, std::size_t gene_values,
                                                   std::size_t jobs_per_machine, Simd simd) {
    const auto& times = problem.processing;
    const Int128 longest_machine =
        std::min(Int128{*std::max_element(times.begin(), times.end())} * jobs_per_machine,
                 std::accumulate(times.begin(), times.end(), Int128{0}));
    constexpr auto kNarrowLimit = std::numeric_limits<std::int32_t>::max();
    if (longest_machine <= kNarrowLimit && problem.total_weight() <= kNarrowLimit) {
        return create_typed(problem, gene_values, kernels_of(simd).sff_narrow);
    }
    return create_typed(problem, gene_values, kernels_of(simd).sff_wide);
}

}  // namespace dfga

#include "kernels/sff_evaluator.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <limits>
#include <numeric>

#include "kernels/dispatch.hpp"
#include "model/exact.hpp"
#include "runtime/buffer.hpp"

namespace dfga {
namespace {

/// Genes laid out at a time: few enough for the block to stay in the first-level cache.
constexpr std::size_t kRunGenes = 64;

template <int First, class Quad>
Quad every_other(Quad low, Quad high) {
#ifdef __clang__
    return __builtin_shufflevector(low, high, First, First + 2, First + 4, First + 6);
#else
    return __builtin_shuffle(low, high, Quad{First, First + 2, First + 4, First + 6});
#endif
}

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
        if (!problem.has_releases() && problem.ready.empty()) return;
        releases_.assign(problem.release.begin(), problem.release.end());
        releases_.resize(gene_values);
        ready_.assign(problem.ready.begin(), problem.ready.end());
        ready_.resize(problem.machines + 1);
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
        std::array<Word, kRunGenes * kSffLanes> release;
        std::array<Word, kSffLanes> clock{};
        std::array<Word, kSffLanes> tardy{};
    };

    /// Four lanes at a time, so that each row of the run takes one store rather than four.
    void lay_out(const Gene* const* lanes, std::size_t first, std::size_t count, std::size_t lane,
                 Run& run) const {
        using Quad [[gnu::vector_size(4 * sizeof(Word))]] = Word;
        const Times* const times = times_.data();
        const bool waits = !releases_.empty();
        const std::array genes = {lanes[0] + first, lanes[1] + first, lanes[2] + first, lanes[3] + first};
        for (std::size_t at = 0; at < count; ++at) {
            const std::array<Gene, 4> gene = {genes[0][at], genes[1][at], genes[2][at], genes[3][at]};
            const auto put = [&](auto& row, const Quad& quad) {
                std::memcpy(&row[at * kSffLanes + lane], &quad, sizeof quad);
            };
            if constexpr (sizeof(Word) == 4) {
                // Each job's two times come in one load.
                using Pairs [[gnu::vector_size(16)]] = std::uint64_t;
                const auto pair = [&](std::size_t which) {
                    return std::bit_cast<std::uint64_t>(times[gene[which]]);
                };
                const auto low = std::bit_cast<Quad>(Pairs{pair(0), pair(1)});
                const auto high = std::bit_cast<Quad>(Pairs{pair(2), pair(3)});
                put(run.processing, every_other<0>(low, high));
                put(run.due, every_other<1>(low, high));
            } else {
                put(run.processing, Quad{times[gene[0]].processing, times[gene[1]].processing,
                                         times[gene[2]].processing, times[gene[3]].processing});
                put(run.due,
                    Quad{times[gene[0]].due, times[gene[1]].due, times[gene[2]].due, times[gene[3]].due});
            }
            if constexpr (Weighted)
                put(run.weight,
                    Quad{weights_[gene[0]], weights_[gene[1]], weights_[gene[2]], weights_[gene[3]]});
            if (waits)
                put(run.release,
                    Quad{releases_[gene[0]], releases_[gene[1]], releases_[gene[2]], releases_[gene[3]]});
        }
    }

    void evaluate_block(std::span<const Gene* const> chromosomes, std::size_t genes,
                        std::size_t genes_per_machine, Weight* fitness) const {
        Run run;
        const bool waits = !releases_.empty();
        if (waits) run.clock.fill(ready_.front());
        std::array<const Gene*, kSffLanes> lanes;
        std::fill(std::copy(chromosomes.begin(), chromosomes.end(), lanes.begin()), lanes.end(),
                  chromosomes.front());
        if (chromosomes.size() + 4 <= kSffLanes) {
            const std::size_t used = std::min(genes, kRunGenes) * kSffLanes;
            std::fill_n(run.processing.begin(), used, 0);
            std::fill_n(run.due.begin(), used, 0);
            if (waits) std::fill_n(run.release.begin(), used, 0);
            if constexpr (Weighted) std::fill_n(run.weight.begin(), used, 0);
        }
        for (std::size_t first = 0; first < genes; first += kRunGenes) {
            const std::size_t count = std::min(kRunGenes, genes - first);
            for (std::size_t lane = 0; lane < chromosomes.size(); lane += 4)
                lay_out(&lanes[lane], first, count, lane, run);
            kernel_({.processing = run.processing.data(),
                     .due = run.due.data(),
                     .weight = Weighted ? run.weight.data() : nullptr,
                     .genes = count,
                     .genes_per_machine = genes_per_machine,
                     .genes_done = first % genes_per_machine,
                     .clock = run.clock.data(),
                     .tardy = run.tardy.data(),
                     .release = waits ? run.release.data() : nullptr,
                     .ready = waits ? &ready_[first / genes_per_machine + 1] : nullptr});
        }
        std::copy_n(run.tardy.begin(), chromosomes.size(), fitness);
    }

    Kernel kernel_;
    std::vector<Times> times_;
    std::vector<Word> weights_;
    std::vector<Word> releases_;
    std::vector<Word> ready_;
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
    Time last_start = 0;
    for (const auto* starts : {&problem.release, &problem.ready}) {
        for (const Time start : *starts) last_start = std::max(last_start, start);
    }
    const Int128 longest_machine =
        last_start + std::min(Int128{*std::max_element(times.begin(), times.end())} * jobs_per_machine,
                              std::accumulate(times.begin(), times.end(), Int128{0}));
    constexpr auto kNarrowLimit = std::numeric_limits<std::int32_t>::max();
    if (longest_machine <= kNarrowLimit && problem.total_weight() <= kNarrowLimit) {
        return create_typed(problem, gene_values, kernels_of(simd).sff_narrow);
    }
    return create_typed(problem, gene_values, kernels_of(simd).sff_wide);
}

}  // namespace dfga

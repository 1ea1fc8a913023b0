#pragma once

#include <array>
#include <limits>
#include <vector>

#include "kernels/kernels.hpp"
#include "model/problem.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

/// What the SFF kernel reads of a problem.
template <class Word>
class SffColumns {
public:
    /// Some genes of kSffLanes chromosomes, laid out.
    struct alignas(kCacheLine) Run {
        std::array<std::array<Word, kRunGenes * kSffLanes>, kSffColumns> columns;
    };
    /// What is carried from run to run.
    struct alignas(kCacheLine) Scan {
        std::array<Word, kSffLanes> clock{};
        std::array<Word, kSffLanes> tardy{};
    };

    SffColumns(const Problem& problem, void (*kernel)(const SffBlock<Word>&))
        : kernel_(kernel), weighted_(!problem.unit_weights()) {
        if (problem.has_releases() || !problem.ready.empty()) {
            ready_.assign(problem.ready.begin(), problem.ready.end());
            ready_.resize(problem.machines + 1);
        }
        constexpr Word kNever = std::numeric_limits<Word>::max();
        const auto add = [&](std::size_t pair, Time one, Time other) {
            if (pair < pairs())
                pairs_[pair].insert(pairs_[pair].end(), {static_cast<Word>(one), static_cast<Word>(other)});
        };
        for (std::size_t pair = 0; pair < pairs(); ++pair) pairs_[pair].reserve(2 * (problem.size() + 1));
        for (JobId job = 0; job < problem.size(); ++job) {
            add(0, problem.processing[job], std::min<Time>(problem.due[job], kNever));
            add(1, problem.weight[job], problem.release_of(job));
        }
        add(0, 0, kNever);
        add(1, 0, 0);
    }

    /// How many pairs of columns the problem needs.
    [[nodiscard]] std::size_t pairs() const { return weighted_ || !ready_.empty() ? 2 : 1; }
    [[nodiscard]] bool weighted() const { return weighted_; }
    /// By machine, and one more. Null where no job waits.
    [[nodiscard]] const Word* ready() const { return ready_.empty() ? nullptr : ready_.data(); }
    /// [gene][2]
    [[nodiscard]] const std::vector<Word>& pair(std::size_t number) const { return pairs_[number]; }
    [[nodiscard]] Word value(std::size_t column, Gene gene) const {
        return pairs_[column / 2][std::size_t{2} * gene + column % 2];
    }

    /// Scans `count` genes, which begin on that machine, after so many of its genes.
    void scan(const Run& run, std::size_t count, std::size_t genes_per_machine, std::size_t machine,
              std::size_t genes_done, Scan& state) const {
        const bool waits = !ready_.empty();
        if (waits && machine == 0 && genes_done == 0) state.clock.fill(ready_.front());
        kernel_({.processing = run.columns[kProcessing].data(),
                 .due = run.columns[kDue].data(),
                 .weight = weighted_ ? run.columns[kWeight].data() : nullptr,
                 .genes = count,
                 .genes_per_machine = genes_per_machine,
                 .genes_done = genes_done,
                 .clock = state.clock.data(),
                 .tardy = state.tardy.data(),
                 .release = waits ? run.columns[kRelease].data() : nullptr,
                 .ready = waits ? &ready_[machine + 1] : nullptr});
    }

private:
    void (*kernel_)(const SffBlock<Word>&);
    bool weighted_;
    std::array<std::vector<Word>, 2> pairs_;
    /// Empty where no job waits.
    std::vector<Word> ready_;
};

}  // namespace dfga

#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "methods/ga/seeding.hpp"
#include "methods/ga/segment_pool.hpp"

namespace dfga {

/// Each gene's times in one place, for the operators that must know which jobs are on time.
class TimedGenes {
public:
    explicit TimedGenes(const Renumbered& jobs) : problem_(jobs.problem), by_due_date_(problem_.size()) {
        for (Gene job = 0; job < problem_.size(); ++job) times_.push_back(problem_.on(0, job));
        times_.push_back({.length = 0});
        std::iota(by_due_date_.begin(), by_due_date_.end(), 0);
        std::ranges::sort(by_due_date_, {},
                          [&](Gene job) { return std::pair(problem_.due[job], jobs.original[job]); });
    }

    [[nodiscard]] const Problem& problem() const { return problem_; }
    /// By gene. A dummy takes no time, and is never on time.
    [[nodiscard]] const Timing* times() const { return times_.data(); }
    /// The jobs, with ties in the order of the input.
    [[nodiscard]] std::span<const Gene> by_due_date() const { return by_due_date_; }

    /// Calls `visit` with each gene of a chromosome in turn, its machine, and whether it is on time.
    template <class Visit>
    void for_genes_of(const SegmentPool& pool, const SegmentId* row, Visit visit) const {
        const Timing* const times = times_.data();
        pool.for_machines_of(row, [&](std::size_t machine, std::span<const Gene> genes) {
            Time clock = problem_.ready_of(machine);
            for (const Gene gene : genes) {
                clock = times[gene].end_after(clock);
                visit(gene, static_cast<MachineId>(machine), clock <= times[gene].due);
            }
        });
    }

private:
    const Problem& problem_;
    std::vector<Timing> times_;
    std::vector<Gene> by_due_date_;
};

}  // namespace dfga

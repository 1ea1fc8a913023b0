#pragma once

#include <memory>
#include <span>
#include <vector>

#include "hybrid/bounds/relaxation.hpp"
#include "kernels/kernels.hpp"

namespace dfga {

/// Finds the most that one machine can collect at given prices on the jobs, in integers.
class Pricing : public Relaxation {
public:
    /// In mean weights.
    static constexpr std::int64_t kMostSurcharge = 4;

    /// Whether the problem is small enough.
    static bool suits(const Problem& problem);
    /// Lawler and Moore's recursion, or with release dates a longest path through time.
    static std::unique_ptr<Pricing> create(const Problem& problem, const Kernels& kernels);

    /// Rounds the prices, given in units of weight, and keeps each from 0 to its job's weight plus the
    /// surcharge, which must be 0 for a Relaxation. Returns false, leaving nothing to look up, if it outgrows
    /// its memory.
    bool solve(std::span<const double> prices, double surcharge = 0);

    /// The Lagrangian bound, in the units of the prices. It may be negative.
    [[nodiscard]] Int128 level() const;
    /// The jobs that collect most, in running order. Only a path may repeat a job or have one late.
    [[nodiscard]] std::vector<JobId> best_sequence() const {
        return best_sequence(problem_.size(), problem_.due.back());
    }
    /// The same among the first jobs, by that time.
    [[nodiscard]] virtual std::vector<JobId> best_sequence(std::size_t jobs, Time limit) const;
    /// The last solve's work, in rough nanoseconds.
    [[nodiscard]] virtual std::size_t work() const = 0;

protected:
    explicit Pricing(const Problem& problem);

    /// At the prices as they stand, which it may lower. Returns false if it outgrows its memory.
    virtual bool optimise() = 0;

    /// Whether as many equal jobs at its price come right before it as one machine could ever run.
    [[nodiscard]] bool is_spare_copy(JobId job) const;

    const Problem& problem_;

private:
    /// Prices are multiples of 2^grain_bits_ units. A coarser grain makes shorter lists.
    int grain_bits_ = 0;
};

}  // namespace dfga

// For any prices 0 <= u[j] <= cost_without(j) on the jobs, where a machine collects u[j] for a job that is on
// time and u[j] - w[j] for one that is tardy,
//
//     cost >= sum(u[j]) - sum(the most that machine k can collect : k).
//
// That most is bounded by paths through time that may repeat a job (Christofides, Mingozzi and Toth, 1981).
#pragma once

#include <span>
#include <vector>

#include "methods/hybrid/paths/path_table.hpp"

namespace dfga {

/// The bound above at given prices, evaluated in integers.
class PathRelaxation {
public:
    /// Values count in units of 2^-kShift of weight.
    static constexpr int kShift = 24;

    /// Its tables have about so many cells in all.
    PathRelaxation(const Problem& problem, const PathGraph& graph, std::size_t cells, const Kernels& kernels);

    /// `prices` are by job, in units of weight. Returns its work.
    std::size_t solve(std::span<const float> prices);

    /// The bound, which may be negative.
    [[nodiscard]] Int128 level() const { return level_; }
    [[nodiscard]] Int128 price(JobId job) const { return prices_[job]; }
    /// False if it is too short for the grid.
    [[nodiscard]] bool can_price(JobId job) const { return can_price_[job]; }
    [[nodiscard]] Int128 value(PathTable::Gain gain) const { return Int128{gain} * (Int128{1} << grain_); }
    [[nodiscard]] const PathTable& table(std::size_t machine) const {
        return tables_[graph_.class_of(machine)];
    }
    /// What the machine can collect.
    [[nodiscard]] Int128 best(std::size_t machine) const;
    /// The jobs by which it does.
    [[nodiscard]] std::vector<JobId> path(std::size_t machine) const;
    [[nodiscard]] Time grid() const { return grid_; }

private:
    const Problem& problem_;
    const PathGraph& graph_;
    Time grid_ = 1;
    std::vector<PathTable> tables_;
    /// Both flags are by job.
    std::vector<bool> has_mode_;
    std::vector<bool> can_price_;
    std::vector<Int128> prices_;
    /// A table's gains count in 2^grain_ units.
    int grain_ = 0;
    Int128 level_ = 0;
};

}  // namespace dfga

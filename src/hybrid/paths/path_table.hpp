#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "hybrid/paths/path_graph.hpp"

namespace dfga {

/// The most that one machine can collect from any time on, if it may run a job again in another batch. Within
/// a batch jobs keep the order of PathGraph, so none repeats there. One pass takes O(T (n + kinds^2)).
///
/// Times are rounded down to a grid, which loses no schedule. Jobs that are then of no length are left out,
/// and must have no price.
class PathTable {
public:
    using Gain = std::int32_t;
    /// No sum of gains is lower, and no gain may be.
    static constexpr Gain kImpossible = -(1 << 29);

    PathTable(const PathGraph& graph, std::size_t machine_class, Time grid);

    /// A path has no more jobs.
    [[nodiscard]] std::size_t most_jobs() const { return most_jobs_; }
    /// `gains` are by mode. Returns its work.
    std::size_t solve(std::span<const Gain> gains);

    /// After a job that ends at that time, with these shortest set-ups to each kind.
    [[nodiscard]] Gain best_from(std::span<const Time> setups, Time clock) const;
    /// The modes that collect it.
    [[nodiscard]] std::vector<std::uint32_t> path_from(std::span<const Time> setups, Time clock) const;
    /// After a job of that kind, if any job may follow it.
    [[nodiscard]] Gain best_after(std::size_t kind, Time clock) const;
    /// With that mode first, if no job is left out and none is a detour.
    [[nodiscard]] Gain best_with(std::size_t mode, Time start) const { return with(mode)[start / grid_]; }
    [[nodiscard]] bool is_whole() const { return whole_; }

private:
    /// A mode on the grid.
    struct Item {
        std::int64_t length;
        std::int64_t release;
        std::int64_t latest_start;
        /// The last start of another job at which this one may not be released.
        std::int64_t last_unreleased;
    };

    [[nodiscard]] std::span<const Gain> row(const std::vector<Gain>& table, std::size_t number) const {
        return std::span(table).subspan(number * width_, width_);
    }
    [[nodiscard]] std::span<const Gain> with(std::size_t mode) const { return row(with_, mode); }
    /// For a mode, or the end of its kind's.
    [[nodiscard]] std::span<const Gain> from_mode(std::size_t kind, std::size_t mode) const {
        return row(from_, mode + kind);
    }
    [[nodiscard]] Gain entering(std::size_t kind, std::int64_t time) const;
    [[nodiscard]] std::int64_t setup(std::size_t from, std::size_t to) const {
        return setups_[to * kinds_ + from];
    }
    void solve_kind(std::size_t kind, std::int64_t begin, std::int64_t end);
    void pass_on(std::size_t kind, std::int64_t begin, std::int64_t end);

    const PathGraph::MachineClass& class_;
    std::size_t kinds_;
    Time grid_;
    bool whole_;
    std::vector<Item> items_;
    /// By kind: its modes that have a release date, by that.
    std::vector<std::vector<std::uint32_t>> released_;
    /// By the kind after and the one before.
    std::vector<std::int64_t> setups_;
    /// No time in so many depends on another.
    std::int64_t block_ = 1;
    std::int64_t horizon_ = 0;
    std::size_t width_ = 0;
    std::size_t most_jobs_ = 0;

    std::vector<Gain> gains_;
    /// All by time. By mode: the best path that starts with it.
    std::vector<Gain> with_;
    /// By mode: the best that starts with it or a later one of its kind.
    std::vector<Gain> from_;
    /// By kind: the best after one of its batches, which may be nothing.
    std::vector<Gain> after_;
    std::size_t work_ = 0;
};

}  // namespace dfga

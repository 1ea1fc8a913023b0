#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "methods/hybrid/paths/path_graph.hpp"
#include "methods/kernels/kernels.hpp"

namespace dfga {

/// The most that one machine can collect from any time on, if it may run a job again in another batch. Within
/// a batch jobs keep the order of PathGraph, so none repeats there. One pass takes O(T (n + kinds^2)).
/// It goes backwards by blocks of times, and repeats a block while a short job still raises a value in it.
///
/// Times are rounded down to a grid, which loses no schedule. Jobs that are then of no length are left out,
/// and must have no price.
class PathTable {
public:
    using Gain = std::int32_t;
    /// No sum of gains is lower, and no gain may be.
    static constexpr Gain kImpossible = -(1 << 29);

    PathTable(const PathGraph& graph, std::size_t machine_class, Time grid, const Kernels& kernels);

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

    struct Kind {
        /// Its modes that have a release date, by that.
        std::vector<std::uint32_t> released;
        /// For each other kind: where its first `from` row is, a set-up later. They are in falling order
        /// of the last time at which that kind can still follow.
        std::vector<std::size_t> successors;
        std::vector<std::int64_t> last_times;
        /// Its `after` row is read only between these.
        std::int64_t first_end = 0;
        std::int64_t last_end = 0;
        /// Whether one of its jobs may start and end in one block.
        bool is_short = false;
        /// Whether its rows may yet rise in this block, though its `after` row does not.
        bool unsettled = false;
    };

    /// Where the rows begin in `cells_`. All are by time, and fall with it. By mode: the best path that
    /// starts with it.
    [[nodiscard]] std::size_t with_row(std::size_t mode) const { return mode * width_; }
    /// The best that starts with that mode or a later one of its kind; there may be none.
    [[nodiscard]] std::size_t from_row(std::size_t kind, std::size_t mode) const {
        return (items_.size() + mode + kind) * width_;
    }
    /// The best after a batch of that kind, which may be nothing.
    [[nodiscard]] std::size_t after_row(std::size_t kind) const {
        return (2 * items_.size() + kinds_.size() + kind) * width_;
    }
    [[nodiscard]] const Gain* with(std::size_t mode) const { return &cells_[with_row(mode)]; }
    [[nodiscard]] Gain entering(std::size_t kind, std::int64_t time) const;
    [[nodiscard]] std::int64_t setup(std::size_t from, std::size_t to) const {
        return setups_[from * kinds_.size() + to];
    }
    void add_successors(std::size_t kind);

    /// These work on the block that begins at `begin_`, and some return whether a value rose.
    void clear_block();
    bool raise(std::size_t row, std::span<const std::size_t> terms, Gain gain = 0, std::int64_t first = 0,
               std::int64_t end = std::numeric_limits<std::int64_t>::max());
    bool raise_mode(std::size_t kind, std::size_t mode);
    bool raise_modes(std::size_t kind);
    bool raise_after(std::size_t kind);

    const PathGraph::MachineClass& class_;
    const Kernels& kernels_;
    Time grid_;
    bool whole_;
    std::vector<Item> items_;
    std::vector<Kind> kinds_;
    /// By the kind before and the one after.
    std::vector<std::int64_t> setups_;
    std::int64_t horizon_ = 0;
    std::size_t width_ = 0;
    std::size_t most_jobs_ = 0;

    std::vector<Gain> gains_;
    std::vector<Gain> cells_;
    std::int64_t begin_ = 0;
    std::size_t work_ = 0;
};

}  // namespace dfga

#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "methods/hybrid/paths/path_relaxation.hpp"

namespace dfga {

/// Dynamic programming over the sequences of a problem with side constraints, one machine after another. A
/// state is the jobs that are done, the machine and its last job. Each layer keeps the states with the least
/// bound from the paths, so a beam that is wide enough drops none and is exact.
class SequenceBeam {
public:
    /// The relaxation must stay as it is while the beam runs.
    SequenceBeam(const Problem& problem, const PathGraph& graph, const PathRelaxation& relaxation,
                 std::size_t width);

    [[nodiscard]] static std::size_t bytes_per_state(const Problem& problem);

    /// Looks only for schedules that cost less than `to_beat`, which may only fall. Returns its work.
    std::size_t step(Weight to_beat);
    [[nodiscard]] bool done() const { return states_.empty(); }
    /// Once it is done: no schedule costs less.
    [[nodiscard]] Weight bound() const;
    /// The best that it has found, if that has changed.
    std::optional<Sequences> take_schedule() { return std::exchange(schedule_, std::nullopt); }

private:
    /// For a last job that is a detour, and for none.
    static constexpr std::uint32_t kNoMode = kNoJob;

    struct State {
        /// Its bound is `paid` less what its machine and the later ones can still collect.
        Int128 bound;
        /// The cost of the jobs that are done, and the prices of the others.
        Int128 paid;
        Time clock;
        Weight cost;
        /// Its place in the trail; for a child, that of its parent in the layer.
        std::uint32_t origin;
        std::uint32_t machine;
        /// kNoJob at the start of a machine.
        JobId job;
        std::uint32_t mode;
    };
    struct TrailEntry {
        std::uint32_t before;
        /// kNoJob for the start of the next machine.
        JobId job;
    };
    using Jobs = std::span<std::uint64_t>;

    [[nodiscard]] Jobs done_in(std::vector<std::uint64_t>& sets, std::size_t state) const {
        return std::span(sets).subspan(state * words_, words_);
    }
    void expand(std::uint32_t number);
    void add_detours(std::uint32_t number);
    void offer(const State& child);
    void keep_best(std::size_t count);
    void finish(std::uint32_t number);
    /// On the last machine, counts the jobs that can no longer run as done.
    void give_up_missed_jobs(State& state, Jobs done);
    void next_layer();

    const Problem& problem_;
    const SideConstraints& side_;
    const PathGraph& graph_;
    const PathRelaxation& relaxation_;
    std::size_t width_;
    std::size_t words_;
    /// By machine: what those after it can collect.
    std::vector<Int128> later_;
    /// By job: its mode with the latest limit on the last machine.
    std::vector<std::uint32_t> last_chance_;

    std::vector<State> states_;
    /// By state: the jobs that are done.
    std::vector<std::uint64_t> sets_;
    std::size_t next_ = 0;
    std::vector<State> children_;
    std::vector<TrailEntry> trail_;

    Weight to_beat_ = std::numeric_limits<Weight>::max();
    /// In this layer, a child with a higher bound would be dropped anyway.
    Int128 cutoff_;
    Int128 least_dropped_;
    std::optional<Sequences> schedule_;
    std::size_t work_ = 0;
};

}  // namespace dfga

#pragma once

#include <memory>
#include <optional>

#include "methods/hybrid/parts/parts.hpp"

namespace dfga {

/// The search of one independent block: its state, and while it has its turn, its parts.
class BlockSearch {
public:
    /// Builds a first schedule and a first bound. `initial` may be empty.
    BlockSearch(const Problem& problem, const Sequences& initial, const SearchSetting& setting)
        : state_(problem, initial, setting) {}

    /// The steps before the first generation. With many blocks, there is no room to `keep_programs`.
    void relax(bool keep_programs);
    void construct_by_multipliers(Workers workers) { state_.construct_by_multipliers(workers); }
    /// Between generations: a solution from outside, with some jobs perhaps late. It is kept if it is better.
    void offer(const Sequences& solution);

    /// Chooses its parts, unless it has them. Returns whether they are new.
    bool begin_turn();
    void end_turn();
    /// A generation is prepare(), the parts' work() on the state, and conclude().
    void prepare();
    [[nodiscard]] const Parts& parts() const { return parts_; }
    [[nodiscard]] const SearchState& state() const { return state_; }
    void conclude();

    [[nodiscard]] const Sequences& best() const { return state_.best().schedule; }
    [[nodiscard]] Weight fitness() const { return state_.best().fitness; }
    [[nodiscard]] Weight bound() const { return state_.bound; }
    [[nodiscard]] bool open() const { return state_.open(); }
    [[nodiscard]] std::int64_t generation() const { return state_.generation; }

private:
    SearchState state_;
    Parts parts_;
    bool has_turn_ = false;
};

}  // namespace dfga

#pragma once

#include <optional>

#include "methods/hybrid/block_searches.hpp"
#include "methods/hybrid/simpler_problems.hpp"
#include "methods/presolve/presolve.hpp"

namespace dfga {

/// The search of a whole problem: of the simpler problems that it has, and of its own blocks.
///
/// A simpler problem's schedules start this one's, and if it is a relaxation its bounds hold here. It is
/// searched for as long as either can still help. The problem's own search begins once the simpler ones have
/// done most of what they can, which may be never.
class Search {
public:
    static constexpr std::int64_t kStepsBeforeGenerations = 2;

    /// Builds a first schedule and a first bound. `initial` may be empty. The problem and the setting must
    /// outlive it.
    Search(const Problem& whole, const Sequences& initial, const SearchSetting& setting);

    /// The two steps before the first generation, and then one generation each time.
    void advance();

    [[nodiscard]] Standing standing() const;
    /// Whether there is a gap, and anything left to try.
    [[nodiscard]] bool open() const;
    /// A schedule of all jobs. With `spread`, they are dealt evenly over the machines if that makes none
    /// late.
    [[nodiscard]] Sequences best(bool spread) const;

private:
    struct Simpler;

    void begin_own();
    void advance_own();
    void learn_from(Simpler& simpler);
    void learn_from_simpler();
    void offer(const Sequences& sequences);
    [[nodiscard]] bool borrowed_beats(const Standing& own) const {
        return borrowed_weight_ < own.best && !borrowed_.empty();
    }
    [[nodiscard]] Standing own_standing() const;

    const Problem& whole_;
    const SearchSetting& setting_;
    std::vector<std::shared_ptr<Simpler>> simpler_;
    std::optional<Presolved> presolved_;
    std::optional<BlockSearches> own_;
    /// The best from elsewhere than its own search: on-time jobs only, and the same with those that were
    /// late.
    Sequences borrowed_;
    Sequences hoped_;
    Weight borrowed_weight_;
    /// From elsewhere too.
    Weight bound_ = 0;
    bool too_large_ = false;
    /// Whether a simpler problem has most of the gap still to close.
    bool led_ = false;
    std::int64_t steps_ = 0;
    std::int64_t own_steps_ = 0;
};

}  // namespace dfga

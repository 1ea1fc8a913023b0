#pragma once

#include <memory>
#include <optional>

#include "hybrid/parts/part.hpp"

namespace dfga {

/// The search of one independent block: its state, and while it has its turn, its parts.
///
/// Where few jobs have release dates, they are lazy constraints. The search begins without them, which is far
/// quicker and gives bounds that hold all the same, and takes them on once its best schedule keeps breaking
/// them.
class BlockSearch {
public:
    /// Builds a first schedule and a first bound. `initial` may be empty.
    BlockSearch(const Problem& problem, const Sequences& initial, const SearchSetting& setting);

    /// The steps before the first generation. With many blocks, there is no room to `keep_programs`.
    void relax(bool keep_programs);
    void construct_by_multipliers(Workers workers);

    /// Chooses its parts, unless it has them. Returns whether they are new.
    bool begin_turn();
    void end_turn();
    /// A generation is prepare(), the parts' work() on the state, and conclude().
    void prepare();
    [[nodiscard]] const Parts& parts() const { return parts_; }
    [[nodiscard]] const SearchState& state() const { return *state_; }
    void conclude();

    [[nodiscard]] const Sequences& best() const { return lazy_ ? lazy_->schedule : state_->best().schedule; }
    [[nodiscard]] Weight fitness() const { return lazy_ ? lazy_->fitness : state_->best().fitness; }
    [[nodiscard]] double mean_fitness() const;
    [[nodiscard]] Weight bound() const { return state_->bound; }
    [[nodiscard]] bool open() const { return fitness() > bound(); }
    [[nodiscard]] std::int64_t generation() const { return state_->generation; }

private:
    /// While the release dates are left out.
    struct Lazy {
        Problem relaxed;
        /// The best that meets them.
        Sequences schedule;
        Weight fitness;
        /// Generations in a row whose best did not.
        int failures = 0;
    };

    void check_release_dates();
    void take_on_release_dates();

    const Problem& problem_;
    const SearchSetting& setting_;
    std::unique_ptr<Lazy> lazy_;
    std::unique_ptr<SearchState> state_;
    Parts parts_;
};

}  // namespace dfga

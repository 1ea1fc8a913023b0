#pragma once

#include <optional>
#include <vector>

#include "bounds/selection_tree.hpp"
#include "hybrid/stretch_search.hpp"
#include "local_search/cooling.hpp"

namespace dfga {

/// Which coolings to run, one after another.
///
/// A cooling arranges jobs well but hardly changes how many are on time in each period. So *scouts* try many
/// selections with short coolings, and the main line cools the best of those ever more slowly. More scouts
/// join as the run goes on, so that a hard problem keeps many cores busy and an easy one does not pay for
/// them.
class Coolings {
public:
    Coolings(const StretchSearch& search, const Neighbourhood& neighbourhood);

    /// Whether each has many groups of machines.
    static bool are_wide(const Problem& problem);
    static std::size_t most_lines(const Problem& problem);

    void suggest(Selection selection) { selection_ = std::move(selection); }
    /// A generation is begin() and then work() for each group of each round, for each line, and then end().
    /// `moves` are a child's.
    void begin(std::size_t number, std::size_t moves, Random random);
    void work(std::size_t number, std::size_t round, std::size_t group);
    /// Returns the schedules found.
    std::vector<Sequences> end();

private:
    struct Line {
        std::optional<Cooling> cooling;
        std::size_t count = 0;
        double moves_per_job = 0;
    };

    [[nodiscard]] std::size_t open_lines() const;
    [[nodiscard]] Cooling::Plan plan(Line& line, std::size_t fewest_moves, Random& random) const;
    [[nodiscard]] Start fresh_start(Weight target, bool scout, Random& random) const;
    [[nodiscard]] Start changed(Sequences sequences, Random& random) const;

    const StretchSearch& search_;
    const Problem& problem_;
    const Neighbourhood& neighbourhood_;
    /// The main line first.
    std::vector<Line> lines_;
    std::optional<Selection> selection_;
    /// The best of the scouts.
    std::optional<Cooling::Result> champion_;
};

}  // namespace dfga

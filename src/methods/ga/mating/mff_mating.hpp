#pragma once

#include <optional>
#include <span>
#include <vector>

#include "methods/ga/mating/couple_cursor.hpp"
#include "methods/ga/mating/mff_matrix.hpp"
#include "methods/ga/mating/shortlist.hpp"
#include "methods/ga/parameters.hpp"
#include "methods/kernels/mff_table.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// The paper's rule: the couples with the highest mating fitness. Unless mates are limited, they are found
/// without a table of all couples.
///
/// A shortlist of the best matches is kept between generations. While it still holds enough couples, only
/// fresh lineages are matched. The couples chosen are exactly those of matching everyone afresh.
///
/// A generation stores each fresh lineage in the table and calls plan(), then match() for each task, then
/// choose().
class MffMating {
public:
    struct Size {
        std::size_t population;
        std::size_t couples;
        std::size_t tasks;
        std::size_t most_mates = kUnlimited;
    };

    MffMating(MffTable& table, const Lineages& lineages, Size size);
    static double bytes(Size size);

    void plan();
    /// Runs this task's share of the tiles.
    void match(std::size_t task, const StopRule& stop);
    /// Fills `couples`, best first. Returns how many there are, which a limit on mates may make fewer.
    std::size_t choose(std::span<Couple> couples);

private:
    void match_tile(Lineage row, std::size_t block, Shortlist& found);
    /// Takes couples from matches of one value, in ascending order. Returns how many.
    std::size_t take(std::span<const Match> tied, std::span<Couple> couples);

    MffTable& table_;
    const Lineages& lineages_;
    std::size_t couples_;
    Shortlist best_;
    std::vector<Shortlist> found_;
    /// The MFF of two members of one lineage.
    std::vector<double> own_value_;
    std::vector<CoupleCursor> cursors_;
    /// With a limit on mates, in the place of the shortlists.
    std::optional<MffMatrix> matrix_;
    bool from_scratch_ = true;
};

}  // namespace dfga

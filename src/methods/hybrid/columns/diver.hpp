#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "methods/hybrid/columns/column_lp.hpp"
#include "methods/hybrid/stepwise_part.hpp"
#include "support/random.hpp"

namespace dfga {

/// Rounds the column program: it fixes the machines that are used most, and solves what is left anew. Where
/// that rules out a better schedule it frees some of them and dives again. Given a schedule, it
/// starts from all of its machines, and so re-solves a few at a time.
class Diver final : public StepwisePart {
public:
    Diver(const Problem& problem, const ColumnLp& solved, Random random);

    [[nodiscard]] std::unique_ptr<Diver> replica(std::size_t number) const;

    /// A better schedule's machines join the columns, and the next dive that fails goes on from them.
    void learn(const News& news) override;

private:
    std::size_t step(Weight to_beat) override;
    void descend();
    void back_off();
    /// Takes those of the column's jobs that are free. Returns false if there are none.
    bool fix(const LpColumn& column);
    void load();

    const Problem& problem_;
    ColumnLp lp_;
    Random random_;
    /// None is empty.
    Sequences fixed_;
    /// By type.
    std::vector<std::size_t> free_machines_;
    /// A fixed machine's jobs count as tardy in the program, and so have no price.
    Restrictions taken_;
    Weight fixed_weight_ = 0;
    Weight to_beat_;
    /// The columns at which recent dives failed, which are not chosen again.
    std::vector<LpColumn> tabu_;
    LpColumn last_choice_;
    std::size_t failures_in_a_row_ = 0;
    std::optional<Sequences> next_start_;
};

}  // namespace dfga

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "bounds/pooled_knapsack.hpp"
#include "bounds/selection_tree.hpp"
#include "columns/diver.hpp"
#include "exact/bottlenecks.hpp"
#include "exact/exact_search.hpp"
#include "hybrid/stretch_search.hpp"

namespace dfga {

/// The searches for a better bound that suit a stretch, and what they find on the way.
class Provers {
public:
    static constexpr std::size_t kMost = 6;

    explicit Provers(StretchSearch& search);

    /// Between generations: starts those whose time has come, and passes on what the others have found. Each
    /// will get work in proportion to a child's `moves`.
    void prepare(std::size_t moves);
    /// Different provers may advance at once.
    void advance(std::size_t number);

    [[nodiscard]] Weight bound() const;
    std::vector<Sequences> take_schedules();
    std::optional<Sequences> take_near_miss();
    std::optional<Selection> take_selection();

private:
    struct Entry {
        std::unique_ptr<Prover> prover;
        std::size_t work_per_move;
    };
    template <class Kind, class... Arguments>
    Kind* add(std::size_t work_per_move, Arguments&&... arguments);
    void prepare_columns();

    StretchSearch& search_;
    const Problem& problem_;
    const StopRule& stop_;
    const Kernels& kernels_;
    std::unique_ptr<ColumnLp> columns_;
    std::vector<Entry> entries_;
    ExactSearch* exact_ = nullptr;
    PooledKnapsack* pooled_ = nullptr;
    Bottlenecks* bottlenecks_ = nullptr;
    SelectionTree* energy_tree_ = nullptr;
    SelectionTree* column_tree_ = nullptr;
    Diver* diver_ = nullptr;
    /// The best tardy weight that the diver knows of.
    Weight dived_from_ = 0;
    std::size_t moves_ = 0;
    /// The work that the whole search is to do before column generation starts; empty for never.
    std::optional<double> until_columns_;
};

}  // namespace dfga

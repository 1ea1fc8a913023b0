#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "bounds/selection_tree.hpp"
#include "kernels/kernels.hpp"

namespace dfga {

/// The pooled machine solved exactly, by Lawler and Moore's recursion. It sees that whole jobs cannot fill
/// the time up to a due date, which matters most where many jobs share one.
///
/// Only the loads from which the linear relaxation leaves hope of a better schedule are kept, a narrow band.
class PooledKnapsack final : public Prover {
public:
    /// For a presolved problem without release dates.
    PooledKnapsack(const Problem& problem, const Kernels& kernels);

    std::optional<Selection> take_selection() { return std::exchange(selection_, std::nullopt); }

private:
    /// The most weight for each load from `first` on.
    struct Band {
        Time first;
        std::vector<std::int32_t> weight;
    };

    std::size_t step(Weight to_beat) override;
    void trim(Band& band, JobId next, Weight to_beat) const;
    void conclude();

    const Problem& problem_;
    const Kernels& kernels_;
    Weight total_weight_;
    /// By job: the relaxation's price for a tick of its load, and what it and the later jobs can gain at
    /// most.
    std::vector<Int128> rate_;
    std::vector<Int128> hope_;
    std::vector<Band> bands_;
    std::size_t cells_ = 0;
    std::optional<Selection> selection_;
};

}  // namespace dfga

#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "methods/hybrid/block_search.hpp"
#include "methods/presolve/blocks.hpp"
#include "runtime/monitor.hpp"

namespace dfga {

/// The searches of all blocks of a problem, on the cores. Only a few have their turn at once, so that memory
/// does not grow with their number.
class BlockSearches {
public:
    /// Gives each block a first schedule and a first bound. `initial` may be empty.
    BlockSearches(const Problem& problem, const Sequences& initial, const SearchSetting& setting);

    // Each works only on the blocks that still have a gap.
    void relax();
    void construct_by_multipliers();
    void run_generation();
    /// A solution of the whole problem, with some jobs perhaps late. Each block keeps its part if that is
    /// better.
    void offer(const Sequences& solution);

    [[nodiscard]] bool open() const { return !open_.empty(); }
    [[nodiscard]] Standing standing() const;
    [[nodiscard]] Sequences best() const;

private:
    struct Turn {
        BlockSearch* search;
        std::int64_t last_generation;
    };

    /// The body is told what it may run on itself.
    void in_batches(std::size_t count, const std::function<void(std::size_t, Workers)>& body) const;
    void for_each_open(const std::function<void(BlockSearch&, Workers)>& body);
    void retire_closed();
    /// Returns whether any part is new.
    bool take_turns();
    [[nodiscard]] std::vector<Stage> stages() const;

    const Problem& problem_;
    SearchSetting setting_;
    Blocks blocks_;
    std::vector<std::unique_ptr<BlockSearch>> searches_;
    std::vector<BlockSearch*> open_;
    std::deque<BlockSearch*> waiting_;
    std::vector<Turn> turns_;
    std::optional<StageGraph> graph_;
    Weight closed_weight_ = 0;
    std::int64_t generation_ = 0;
};

}  // namespace dfga

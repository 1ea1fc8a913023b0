#pragma once

#include <optional>
#include <vector>

#include "study/grid.hpp"

namespace dfga {

struct Shard {
    std::uint64_t index = 0;
    std::uint64_t count = 1;
    bool operator==(const Shard&) const = default;
};

/// A shard's runs, costliest group first. Every shard works out the same split on its own: a group's runs are
/// dealt round, and those left over go to the shards with the least to do.
class ShardRuns {
public:
    ShardRuns(const Grid& grid, Shard shard, CostModel split_by);

    struct Item {
        std::uint64_t run;
        double cost;
        std::size_t variant;
    };
    std::optional<Item> next();

private:
    struct Portion {
        std::uint64_t first;
        std::uint64_t dealt;
        std::optional<std::uint64_t> leftover;
        double cost;
        std::size_t variant;
    };

    std::uint64_t stride_;
    std::vector<Portion> portions_;
    std::size_t portion_ = 0;
    std::uint64_t taken_ = 0;
};

}  // namespace dfga

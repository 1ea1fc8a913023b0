#include "study/shard.hpp"

#include <algorithm>
#include <queue>

namespace dfga {

ShardRuns::ShardRuns(const Grid& grid, Shard shard, CostModel split_by) : stride_(shard.count) {
    std::vector<std::pair<double, std::size_t>> groups(grid.groups());
    for (std::size_t group = 0; group < grid.groups(); ++group)
        groups[group] = {grid.estimated_cost(group, split_by), group};
    std::sort(groups.begin(), groups.end(), std::greater<>());
    using Load = std::pair<double, std::uint64_t>;
    std::priority_queue<Load, std::vector<Load>, std::greater<>> lightest;
    for (std::uint64_t index = 0; index < shard.count; ++index) lightest.emplace(0, index);
    for (const auto& [cost, group] : groups) {
        const std::uint64_t first = grid.group_begin(group);
        Portion portion = {first + shard.index, grid.group_size(group) / shard.count, std::nullopt,
                           grid.estimated_cost(group), group % grid.variants().size()};
        std::vector<Load> takers;
        for (std::uint64_t at = portion.dealt * shard.count; at < grid.group_size(group); ++at) {
            takers.push_back(lightest.top());
            lightest.pop();
            if (takers.back().second == shard.index) portion.leftover = first + at;
        }
        for (const auto& [load, index] : takers) lightest.emplace(load + cost, index);
        portions_.push_back(portion);
    }
    std::stable_sort(portions_.begin(), portions_.end(),
                     [](const Portion& a, const Portion& b) { return a.cost > b.cost; });
}

std::optional<ShardRuns::Item> ShardRuns::next() {
    for (; portion_ < portions_.size(); ++portion_, taken_ = 0) {
        const Portion& portion = portions_[portion_];
        const std::uint64_t at = taken_++;
        if (at < portion.dealt) return Item{portion.first + at * stride_, portion.cost, portion.variant};
        if (at == portion.dealt && portion.leftover)
            return Item{*portion.leftover, portion.cost, portion.variant};
    }
    return std::nullopt;
}

}  // namespace dfga

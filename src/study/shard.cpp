#include "study/shard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <queue>

#include "dfga/error.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr long long kMostShards = 1'000'000;

Shard checked(long long index, long long count, std::string_view origin) {
    if (count < 1 || count > kMostShards || index < 0 || index >= count) {
        throw InputError(
            fmt::format("{} gives shard {} of {}; shards count from 0, and there may be {} at most", origin,
                        index, count, kMostShards));
    }
    return {static_cast<std::uint64_t>(index), static_cast<std::uint64_t>(count)};
}

std::optional<Shard> array_shard(const Environment& environment) {
    const auto id = environment("SLURM_ARRAY_TASK_ID");
    if (!id) return std::nullopt;
    const auto stated = environment("SLURM_ARRAY_TASK_COUNT");
    const long long step = std::max(environment("SLURM_ARRAY_TASK_STEP").value_or(1), 1LL);
    const long long first = environment("SLURM_ARRAY_TASK_MIN").value_or(0);
    const auto last = environment("SLURM_ARRAY_TASK_MAX");
    const long long count = last ? (*last - first) / step + 1 : stated.value_or(0);
    if (count != stated.value_or(count) || (*id - first) % step != 0) {
        throw InputError("--shard auto: this job array's ids are not evenly spaced; give --shard I/N");
    }
    return checked((*id - first) / step, count, "the job array");
}

std::optional<Shard> task_shard(const Environment& environment) {
    // MPI first, since mpirun may start its daemons through srun. A batch script itself has SLURM_PROCID and
    // SLURM_NTASKS although it runs once; only a step has SLURM_STEP_NUM_TASKS.
    constexpr std::array<std::pair<const char*, const char*>, 4> kLaunchers = {
        {{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
         {"MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"},
         {"PMI_RANK", "PMI_SIZE"},
         {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"}}};
    for (const auto& [rank_name, size_name] : kLaunchers) {
        const auto rank = environment(rank_name);
        const auto size = environment(size_name);
        if (rank && size) return checked(*rank, *size, rank_name);
    }
    return std::nullopt;
}

Shard detect_shard(const Environment& environment) {
    const auto array = array_shard(environment);
    const auto task = task_shard(environment);
    if (!array && !task) {
        throw InputError(
            "--shard auto: this process is in no Slurm job array, and neither srun nor mpirun started it; "
            "give --shard I/N, or leave the flag out to run the whole plan");
    }
    const Shard outer = array.value_or(Shard{});
    const Shard inner = task.value_or(Shard{});
    const Shard both = {outer.index * inner.count + inner.index, outer.count * inner.count};
    return checked(static_cast<long long>(both.index), static_cast<long long>(both.count), "the job");
}

}  // namespace

Shard parse_shard(const std::string& text, const Environment& environment) {
    if (text == "auto") return detect_shard(environment);
    const auto parts = split(text, '/');
    const auto index = whole_number<long long>(parts.front());
    const auto count = whole_number<long long>(parts.back());
    if (parts.size() != 2 || !index || !count)
        throw InputError(fmt::format("--shard: {} is neither I/N nor auto", quote(text)));
    return checked(*index, *count, "--shard");
}

ShardRuns::ShardRuns(const Grid& grid, Shard shard) : stride_(shard.count) {
    std::vector<std::pair<double, std::size_t>> groups(grid.groups());
    for (std::size_t group = 0; group < grid.groups(); ++group)
        groups[group] = {grid.estimated_cost(group), group};
    std::sort(groups.begin(), groups.end(), std::greater<>());
    using Load = std::pair<double, std::uint64_t>;
    std::priority_queue<Load, std::vector<Load>, std::greater<>> lightest;
    for (std::uint64_t index = 0; index < shard.count; ++index) lightest.emplace(0, index);
    for (const auto& [cost, group] : groups) {
        const std::uint64_t first = grid.group_begin(group);
        Portion portion = {first + shard.index, grid.group_size(group) / shard.count, std::nullopt, cost};
        std::vector<Load> takers;
        for (std::uint64_t at = portion.dealt * shard.count; at < grid.group_size(group); ++at) {
            takers.push_back(lightest.top());
            lightest.pop();
            if (takers.back().second == shard.index) portion.leftover = first + at;
        }
        for (const auto& [load, index] : takers) lightest.emplace(load + cost, index);
        portions_.push_back(portion);
    }
}

std::optional<ShardRuns::Item> ShardRuns::next() {
    for (; portion_ < portions_.size(); ++portion_, taken_ = 0) {
        const Portion& portion = portions_[portion_];
        const std::uint64_t at = taken_++;
        if (at < portion.dealt) return Item{portion.first + at * stride_, portion.cost};
        if (at == portion.dealt && portion.leftover) return Item{*portion.leftover, portion.cost};
    }
    return std::nullopt;
}

}  // namespace dfga

#include "study/placement.hpp"

#include <fmt/format.h>

#include <array>

#include "dfga/error.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

Shard checked(long long index, long long count, std::string_view origin) {
    if (count < 1 || count > kMostShards || index < 0 || index >= count) {
        throw InputError(
            fmt::format("{} gives shard {} of {}; shards count from 0, and there may be {} at most", origin,
                        index, count, kMostShards));
    }
    return {static_cast<std::uint64_t>(index), static_cast<std::uint64_t>(count)};
}

std::optional<Placement> array_placement(const Environment& environment, const ArrayContext& context) {
    const auto task = find_array_task(environment, context);
    if (!task) return std::nullopt;
    return Placement{checked(task->index, task->count, "the job array"), task->origin, task->array};
}

std::optional<Placement> task_placement(const Environment& environment) {
    // MPI first, since mpirun may start its daemons through srun. A batch script itself has SLURM_PROCID and
    // SLURM_NTASKS although it runs once; only a step has SLURM_STEP_NUM_TASKS.
    constexpr std::array<std::pair<const char*, const char*>, 4> kLaunchers = {
        {{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
         {"MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"},
         {"PMI_RANK", "PMI_SIZE"},
         {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"}}};
    for (const auto& [rank_name, size_name] : kLaunchers) {
        const auto rank = environment.number(rank_name);
        const auto size = environment.number(size_name);
        if (rank && size)
            return Placement{checked(*rank, *size, rank_name),
                             fmt::format("rank {} of {} by {}", *rank, *size, rank_name), std::nullopt};
    }
    return std::nullopt;
}

Placement detect(const Environment& environment, const ArrayContext& context, bool array_alone) {
    const auto array = array_placement(environment, context);
    const auto task = array_alone ? std::nullopt : task_placement(environment);
    if (array && task) {
        const Shard outer = array->shard;
        const Shard inner = task->shard;
        const Shard both = {outer.index * inner.count + inner.index, outer.count * inner.count};
        return {checked(static_cast<long long>(both.index), static_cast<long long>(both.count), "the job"),
                array->origin + ", and " + task->origin, array->array};
    }
    if (array) return *array;
    if (task) return *task;
    throw InputError(fmt::format(
        "--shard {}; give --shard I/N, or leave the flag out to run the whole plan",
        array_alone ? "array: this process is in no job array"
                    : "auto: this process is in no job array, and neither srun nor mpirun started it"));
}

}  // namespace

Placement find_placement(const std::string& text, const Environment& environment,
                         const ArrayContext& context) {
    if (text == "auto" || text == "array") return detect(environment, context, text == "array");
    if (!context.ids.empty()) throw InputError("--array needs --shard auto or --shard array");
    const auto parts = split(text, '/');
    const auto index = whole_number<long long>(parts.front());
    const auto count = whole_number<long long>(parts.back());
    if (parts.size() != 2 || !index || !count)
        throw InputError(fmt::format("--shard: {} is not I/N, auto or array", quote(text)));
    return {checked(*index, *count, "--shard"), "", std::nullopt};
}

}  // namespace dfga

#include "study/placement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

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

Placement place_in(const JobArray& array, long long id, std::string_view remark) {
    const Shard shard = checked((id - array.first) / array.step, array.count, "the job array");
    return {shard,
            fmt::format("task {} of job array {}-{}{}{}", id, array.first,
                        array.first + (array.count - 1) * array.step,
                        array.step > 1 ? fmt::format(":{}", array.step) : "", remark),
            std::nullopt};
}

std::optional<Placement> array_placement(const Environment& environment,
                                         const std::vector<JobArray>& earlier) {
    const auto id = environment("SLURM_ARRAY_TASK_ID");
    if (!id) return std::nullopt;
    const auto stated = environment("SLURM_ARRAY_TASK_COUNT");
    const auto last = environment("SLURM_ARRAY_TASK_MAX");
    JobArray array = {environment("SLURM_ARRAY_JOB_ID").value_or(0),
                      environment("SLURM_ARRAY_TASK_MIN").value_or(0),
                      std::max(environment("SLURM_ARRAY_TASK_STEP").value_or(1), 1LL)};
    array.count = last ? (*last - array.first) / array.step + 1 : stated.value_or(0);
    if (array.count == stated.value_or(array.count) && (*id - array.first) % array.step == 0) {
        Placement placement = place_in(array, *id, "");
        placement.array = array;
        return placement;
    }
    // Slurm tells a task only the ends of a list such as 1,3,4.
    for (const JobArray& whole : earlier) {
        if (whole.has(array.first) && whole.has(last.value_or(*id)) && whole.has(*id))
            return place_in(whole, *id, ", run again");
    }
    if (stated == 2 && last > array.first)
        return place_in({array.job, array.first, *last - array.first, 2}, *id, "");
    throw InputError(
        "--shard auto: this job array's ids are not evenly spaced, and no earlier array in the folder had "
        "them. "
        "Submit an even one, such as --array=0-3, which runs only what is missing; or give --shard I/N");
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
        const auto rank = environment(rank_name);
        const auto size = environment(size_name);
        if (rank && size)
            return Placement{checked(*rank, *size, rank_name),
                             fmt::format("rank {} of {} by {}", *rank, *size, rank_name), std::nullopt};
    }
    return std::nullopt;
}

Placement detect(const Environment& environment, const std::vector<JobArray>& earlier, bool array_alone) {
    const auto array = array_placement(environment, earlier);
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
        array_alone ? "array: this process is in no Slurm job array"
                    : "auto: this process is in no Slurm job array, and neither srun nor mpirun started it"));
}

}  // namespace

Placement find_placement(const std::string& text, const Environment& environment,
                         const std::vector<JobArray>& earlier) {
    if (text == "auto" || text == "array") return detect(environment, earlier, text == "array");
    const auto parts = split(text, '/');
    const auto index = whole_number<long long>(parts.front());
    const auto count = whole_number<long long>(parts.back());
    if (parts.size() != 2 || !index || !count)
        throw InputError(fmt::format("--shard: {} is not I/N, auto or array", quote(text)));
    return {checked(*index, *count, "--shard"), "", std::nullopt};
}

}  // namespace dfga

#include "study/job_array.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "dfga/error.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// The variables in which a batch system describes a task. An empty name is a fact that it does not tell.
struct BatchSystem {
    const char* name;
    const char* id;
    const char* job = "";
    const char* first = "";
    const char* last = "";
    const char* step = "";
    const char* count = "";
};

// Slurm comes first, since its sites often set the others' variables too.
constexpr auto kBatchSystems = std::to_array<BatchSystem>({
    {"Slurm", "SLURM_ARRAY_TASK_ID", "SLURM_ARRAY_JOB_ID", "SLURM_ARRAY_TASK_MIN", "SLURM_ARRAY_TASK_MAX",
     "SLURM_ARRAY_TASK_STEP", "SLURM_ARRAY_TASK_COUNT"},
    {"Grid Engine", "SGE_TASK_ID", "JOB_ID", "SGE_TASK_FIRST", "SGE_TASK_LAST", "SGE_TASK_STEPSIZE"},
    {"LSF", "LSB_JOBINDEX", "LSB_JOBID", "", "LSB_JOBINDEX_END", "LSB_JOBINDEX_STEP"},
    {"PBS", "PBS_ARRAY_INDEX"},
    {"Torque", "PBS_ARRAYID"},
});

ArrayTask task_in(const JobArray& array, long long id, std::string_view remark) {
    return {(id - array.first) / array.step, array.count,
            fmt::format("task {} of job array {}-{}{}{}", id, array.first,
                        array.first + (array.count - 1) * array.step,
                        array.step > 1 ? fmt::format(":{}", array.step) : "", remark)};
}

/// In order, without repeats.
std::vector<long long> parse_ids(std::string_view text) {
    std::vector<long long> ids;
    for (const std::string_view part : split(text.substr(0, text.find('%')), ',')) {
        const auto range_and_step = split(trim(part), ':');
        const auto ends = split(range_and_step.front(), '-');
        const int first = whole_number<int>(ends.front()).value_or(-1);
        const int last = whole_number<int>(ends.back()).value_or(-1);
        const int step =
            range_and_step.size() == 1 ? 1 : whole_number<int>(range_and_step.back()).value_or(0);
        if (range_and_step.size() > 2 || ends.size() > 2 || first < 0 || last < first || step < 1)
            throw InputError(fmt::format("--array: {} is not like 1-8, 1-15:2 or 1,3,7", quote(text)));
        if (std::ssize(ids) + (last - first) / step >= kMostShards)
            throw InputError(fmt::format("--array: there may be {} tasks at most", kMostShards));
        for (long long id = first; id <= last; id += step) ids.push_back(id);
    }
    std::sort(ids.begin(), ids.end());
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    return ids;
}

ArrayTask task_among(const std::string& text, long long id) {
    const std::vector<long long> ids = parse_ids(text);
    const auto found = std::find(ids.begin(), ids.end(), id);
    if (found == ids.end())
        throw InputError(fmt::format("--array: this is task {}, which is not in {}", id, quote(text)));
    return {found - ids.begin(), std::ssize(ids),
            fmt::format("task {} of job array {}", id, printable(text))};
}

/// Slurm tells a task only the ends and the length of a list such as 1,3,4, so the tasks claim their places.
/// Each begins where even spacing would put it.
ArrayTask task_in_list(const JobArray& span, long long count, long long id, const ArrayContext& context) {
    const long long last = span.first + (span.count - 1) * span.step;
    const long long likeliest = (id - span.first) * (count - 1) / std::max(last - span.first, 1LL);
    for (long long tried = 0; tried < count; ++tried) {
        const long long index = (likeliest + tried) % count;
        const std::string place = fmt::format("{}-{}-{}-{}-{}", span.job, span.first, last, count, index);
        if (!context.claim || context.claim(place, id))
            return {
                index, count,
                fmt::format("task {} of a job array of {} ids from {} to {}", id, count, span.first, last)};
    }
    throw InputError(fmt::format(
        "--shard: other tasks have all {} places of this job array; give its ids with --array", count));
}

ArrayTask task_under(const BatchSystem& system, long long id, const Environment& environment,
                     const ArrayContext& context) {
    const auto stated = environment.number(system.count);
    const auto last = environment.number(system.last);
    if (!stated && !last)
        throw InputError(fmt::format(
            "--shard: {} does not tell a task how large its job array is; give the ids that were submitted, "
            "as in --array 1-8",
            system.name));
    JobArray array = {environment.number(system.job).value_or(0),
                      environment.number(system.first).value_or(0),
                      std::max(environment.number(system.step).value_or(1), 1LL)};
    const bool tells_first = *system.first != '\0';
    if (!tells_first) array.first = (id - 1) % array.step + 1;
    array.count = last ? (*last - array.first) / array.step + 1 : stated.value_or(0);
    if (array.has(id) && array.count == stated.value_or(array.count)) {
        ArrayTask task = task_in(array, id, tells_first ? "" : " (if it begins later, give --array)");
        task.array = array;
        return task;
    }
    for (const JobArray& whole : context.earlier) {
        if (whole.has(array.first) && whole.has(last.value_or(id)) && whole.has(id))
            return task_in(whole, id, ", run again");
    }
    if (!array.has(id) || stated < 1)
        throw InputError(fmt::format(
            "--shard: task {} is not in the job array that {} describes; give its ids with --array", id,
            system.name));
    return task_in_list(array, stated.value_or(1), id, context);
}

}  // namespace

std::optional<ArrayTask> find_array_task(const Environment& environment, const ArrayContext& context) {
    for (const BatchSystem& system : kBatchSystems) {
        // Outside an array, Grid Engine's id is "undefined" and LSF's is 0.
        const auto id = environment.number(system.id);
        if (!id || (id == 0 && system.name == std::string_view("LSF"))) continue;
        return context.ids.empty() ? task_under(system, *id, environment, context)
                                   : task_among(context.ids, *id);
    }
    if (!context.ids.empty()) throw InputError("--array: this process is in no job array");
    return std::nullopt;
}

}  // namespace dfga

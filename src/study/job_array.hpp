#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runtime/launcher.hpp"

namespace dfga {

inline constexpr long long kMostShards = 1'000'000;

/// The evenly spaced ids of a job array.
struct JobArray {
    long long job = 0;
    long long first = 0;
    long long step = 1;
    long long count = 1;

    [[nodiscard]] bool has(long long id) const {
        return id >= first && (id - first) % step == 0 && (id - first) / step < count;
    }
};

/// What is known of job arrays beyond a task's own environment.
struct ArrayContext {
    /// --array: the ids as they were submitted, as in "1-8", "1-15:2" or "1,3,7".
    std::string ids = {};
    /// The arrays that have worked on the plan, the latest first.
    std::vector<JobArray> earlier = {};
    /// Gives the named place to the task with that id, unless another has it. Returns whether the task has
    /// it.
    std::function<bool(const std::string& place, long long id)> claim = nullptr;
};

struct ArrayTask {
    /// Its place among the tasks, from 0.
    long long index = 0;
    long long count = 1;
    /// "task 3 of job array 0-7".
    std::string origin;
    /// To be remembered, for when some of its tasks are run again.
    std::optional<JobArray> array = std::nullopt;
};

/// This process's task in a job array of Slurm, PBS, LSF or Grid Engine, if it is in one. Throws InputError.
std::optional<ArrayTask> find_array_task(const Environment& environment, const ArrayContext& context);

}  // namespace dfga

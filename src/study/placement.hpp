#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/launcher.hpp"
#include "study/shard.hpp"

namespace dfga {

/// The evenly spaced ids of a Slurm job array.
struct JobArray {
    long long job = 0;
    long long first = 0;
    long long step = 1;
    long long count = 1;

    [[nodiscard]] bool has(long long id) const {
        return id >= first && (id - first) % step == 0 && (id - first) / step < count;
    }
};

struct Placement {
    Shard shard;
    /// How --shard auto found it: "task 3 of job array 0-7".
    std::string origin;
    /// To be remembered, for when some of its tasks are run again.
    std::optional<JobArray> array;
};

/// "I/N", or "auto" to take it from a Slurm job array, srun or mpirun. `earlier` are the arrays that have
/// worked on the plan, the latest first. Throws InputError.
Placement find_placement(const std::string& text, const Environment& environment,
                         const std::vector<JobArray>& earlier);

}  // namespace dfga

#pragma once

#include <optional>
#include <string>

#include "study/job_array.hpp"
#include "study/shard.hpp"

namespace dfga {

struct Placement {
    Shard shard;
    /// How --shard auto found it: "task 3 of job array 0-7".
    std::string origin;
    /// To be remembered, for when some of its tasks are run again.
    std::optional<JobArray> array;
};

/// "I/N"; "auto" to take it from a job array, srun or mpirun; or "array". Throws InputError.
Placement find_placement(const std::string& text, const Environment& environment,
                         const ArrayContext& context);

}  // namespace dfga

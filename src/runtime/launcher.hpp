#pragma once

#include <filesystem>
#include <functional>
#include <optional>

namespace dfga {

/// A whole number from the environment, by the variable's name.
using Environment = std::function<std::optional<long long>(const char*)>;

/// The environment, less what a launcher said to some other process. sbatch hands a job the variables of the
/// srun or mpirun that it was called under, and a batch script that believed them would do a part of its
/// work.
Environment launch_environment(const std::filesystem::path& proc = "/proc");

/// This rank's share of the CPUs that mpirun has on this node. Empty outside MPI.
std::optional<long long> cpus_per_rank(const Environment& environment);

}  // namespace dfga

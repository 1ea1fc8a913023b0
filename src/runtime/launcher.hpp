#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

namespace dfga {

/// Environment variables, by name.
struct Environment {
    std::function<std::optional<std::string>(const char*)> text;

    /// Empty unless the variable is a whole number.
    [[nodiscard]] std::optional<long long> number(const char* name) const;
};

/// The environment, less what a launcher said to some other process. sbatch hands a job the variables of the
/// srun or mpirun that it was called under, and a batch script that believed them would do a part of its
/// work.
Environment launch_environment(const std::filesystem::path& proc = "/proc");

/// The CPUs that Slurm, PBS, LSF, Grid Engine or mpirun allow this process. Empty where none of them says.
std::optional<long long> allotted_cpus(const Environment& environment);

}  // namespace dfga

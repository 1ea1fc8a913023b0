#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace dfga {

/// The tightest limits of this process's cgroups (version 1 or 2) and their ancestors.
struct CgroupLimits {
    std::optional<double> cpus;
    std::optional<double> memory_bytes;
};

CgroupLimits cgroup_limits(const std::filesystem::path& root = "/");

/// The least of the affinity mask, what the batch system or mpirun allots, and the cgroup CPU quota.
int default_threads();

/// The least of physical memory, the cgroup limit and the address-space limit, in bytes.
double memory_limit();

/// Throws InputError, naming both sizes, if `what` cannot fit.
void require_memory(double bytes, std::string_view what, std::string_view advice);

std::string cpu_name();

}  // namespace dfga

#include "runtime/resources.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <tbb/info.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "dfga/error.hpp"
#include "runtime/launcher.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

namespace fs = std::filesystem;

/// The numbered word of a file, if it is a positive number; "max" and -1 mean no limit.
std::optional<double> positive_number(const fs::path& file, int word = 0) {
    std::ifstream in(file);
    in.imbue(std::locale::classic());
    double value = 0;
    for (int at = 0; at <= word; ++at) in >> value;
    return in && value > 0 ? std::optional(value) : std::nullopt;
}

void tighten(std::optional<double>& limit, std::optional<double> candidate) {
    if (candidate && (!limit || *candidate < *limit)) limit = candidate;
}

std::optional<double> ratio(std::optional<double> quota, std::optional<double> period) {
    return quota && period ? std::optional(*quota / *period) : std::nullopt;
}

void read_group(const fs::path& group, CgroupLimits& limits) {
    tighten(limits.cpus, ratio(positive_number(group / "cpu.max"), positive_number(group / "cpu.max", 1)));
    tighten(limits.cpus,
            ratio(positive_number(group / "cpu.cfs_quota_us"), positive_number(group / "cpu.cfs_period_us")));
    tighten(limits.memory_bytes, positive_number(group / "memory.max"));
    tighten(limits.memory_bytes, positive_number(group / "memory.limit_in_bytes"));
}

const CgroupLimits& own_limits() {
    static const CgroupLimits limits = cgroup_limits();
    return limits;
}

}  // namespace

CgroupLimits cgroup_limits(const fs::path& root) {
    CgroupLimits limits;
    std::ifstream membership(root / "proc/self/cgroup");
    for (std::string line; std::getline(membership, line);) {
        const auto fields = split(line, ':');
        if (fields.size() < 3) continue;
        const fs::path own = line.substr(fields[0].size() + fields[1].size() + 2);  // It may hold colons too.
        for (const std::string_view controller : split(fields[1], ',')) {
            if (!controller.empty() && controller != "cpu" && controller != "memory") continue;
            // From the mount down, since a container sees its own group at the mount itself.
            fs::path group = root / "sys/fs/cgroup" / controller;
            read_group(group, limits);
            for (const fs::path& step : own.relative_path()) read_group(group /= step, limits);
        }
    }
    return limits;
}

int default_threads() {
    long long threads = tbb::info::default_concurrency();
    if (const auto allotted = allotted_cpus(launch_environment())) threads = std::min(threads, *allotted);
    if (const auto quota = own_limits().cpus) threads = std::min(threads, std::llround(std::ceil(*quota)));
    return static_cast<int>(std::max(threads, 1LL));
}

double memory_limit() {
    std::optional<double> bytes =
        static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
    tighten(bytes, own_limits().memory_bytes);
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
            tighten(bytes, static_cast<double>(limit.rlim_cur));
        }
    }
    return bytes.value_or(0);
}

void require_memory(double bytes, std::string_view what, std::string_view advice) {
    constexpr double kGibibyte = 1U << 30U;
    if (const double limit = memory_limit(); bytes > limit) {
        throw InputError(
            fmt::format("{} needs about {:.2f} GiB of memory, and the limit here is {:.2f} GiB; {}", what,
                        bytes / kGibibyte, limit / kGibibyte, advice));
    }
}

std::string cpu_name() {
    std::ifstream info("/proc/cpuinfo");
    for (std::string line; std::getline(info, line);) {
        if (line.starts_with("model name")) return std::string(trim(split(line, ':').back()));
    }
    return "unknown";
}

}  // namespace dfga

#include "runtime/launcher.hpp"

#include <sched.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <vector>

#include "support/text.hpp"

namespace dfga {
namespace {

namespace fs = std::filesystem;

constexpr std::array kRanksOnNode = {"OMPI_COMM_WORLD_LOCAL_SIZE", "MV2_COMM_WORLD_LOCAL_SIZE",
                                     "MPI_LOCALNRANKS"};

std::string content_of(const fs::path& file) {
    std::ifstream in(file, std::ios::binary);
    std::string text;
    for (std::string line; std::getline(in, line);) text += line + '\n';
    return text;
}

/// The folders of this process, its parent and so on, as far as they can be seen.
std::vector<fs::path> ancestry(const fs::path& proc) {
    constexpr std::size_t kMostAncestors = 64;
    std::vector<fs::path> line = {proc / "self"};
    while (line.size() < kMostAncestors) {
        const std::string status = content_of(line.back() / "stat");
        const auto fields = split(std::string_view(status).substr(status.rfind(')') + 1), ' ');
        if (fields.size() < 3 || whole_number<long long>(fields[2]).value_or(0) == 0) break;
        line.push_back(proc / fields[2]);
    }
    return line;
}

bool started_with(const fs::path& process, const std::string& setting) {
    return ('\0' + content_of(process / "environ")).find('\0' + setting) != std::string::npos;
}

/// The batch script that this process is, or runs in with no srun between.
std::optional<fs::path> batch_script(const fs::path& proc) {
    const std::vector<fs::path> line = ancestry(proc);
    for (std::size_t at = 1; at < line.size(); ++at) {
        const std::string title = content_of(line[at] / "cmdline");
        if (title.starts_with("slurmstepd: ["))
            return title.find(".batch") == std::string::npos ? std::nullopt : std::optional(line[at - 1]);
    }
    return std::nullopt;
}

/// Where the processes above cannot be seen: a batch script is told that it is alone on its node.
bool contradicts_its_step() {
    const auto text = [](const char* name) {
        return std::string_view(std::getenv(name) == nullptr ? "" : std::getenv(name));
    };
    const std::string_view first_node = text("SLURM_STEP_TASKS_PER_NODE");
    const auto tasks = whole_number<int>(first_node.substr(0, first_node.find_first_of("(,")));
    return text("SLURM_GTIDS") == "0" && tasks.value_or(1) > 1;
}

bool is_inherited(std::string_view name, const char* value, const fs::path& proc) {
    const bool step = name == "SLURM_STEP_NUM_TASKS";
    const bool mpi = !name.starts_with("SLURM_");
    if ((!step && !mpi) || std::getenv("SLURM_JOB_ID") == nullptr) return false;
    const auto script = batch_script(proc);
    if (step) return script || contradicts_its_step();
    if (!script) return contradicts_its_step() && name.starts_with("PMI_");
    // Without its rank a size is not used, and with a rank of its own it is this job's too.
    const bool size = name.ends_with("WORLD_SIZE") || name == "PMI_SIZE";
    return !size && started_with(*script, std::string(name) + '=' + value + '\0');
}

}  // namespace

Environment launch_environment(const fs::path& proc) {
    return [proc](const char* name) {
        const char* const value = std::getenv(name);
        return value == nullptr || is_inherited(name, value, proc) ? std::nullopt
                                                                   : whole_number<long long>(value);
    };
}

std::optional<long long> cpus_per_rank(const Environment& environment) {
    for (const char* const name : kRanksOnNode) {
        const long long ranks = environment(name).value_or(0);
        if (ranks < 2) continue;
        long long cpus = sysconf(_SC_NPROCESSORS_ONLN);
        // The ranks may be bound to parts of what the launcher has, which is the first process not told of
        // them.
        for (const fs::path& process : ancestry("/proc")) {
            if (started_with(process, std::string(name) + '=')) continue;
            const auto id = whole_number<pid_t>(process.filename().native());
            if (cpu_set_t allowed; id && sched_getaffinity(*id, sizeof allowed, &allowed) == 0)
                cpus = CPU_COUNT(&allowed);
            break;
        }
        return std::max(cpus / ranks, 1LL);
    }
    return std::nullopt;
}

}  // namespace dfga

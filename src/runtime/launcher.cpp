#include "runtime/launcher.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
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

/// What mpirun has on this node. The ranks may be bound to parts of it, so it is read from the first process
/// that was not told of them.
long long launcher_cpus(const char* ranks_variable) {
    for (const fs::path& process : ancestry("/proc")) {
        if (started_with(process, std::string(ranks_variable) + '=')) continue;
        const auto id = whole_number<pid_t>(process.filename().native());
        if (cpu_set_t allowed; id && sched_getaffinity(*id, sizeof allowed, &allowed) == 0)
            return CPU_COUNT(&allowed);
        break;
    }
    return sysconf(_SC_NPROCESSORS_ONLN);
}

/// LSB_MCPU_HOSTS is "hostA 4 hostB 2", and the job's script runs on the first.
std::optional<long long> lsf_slots(const Environment& environment) {
    if (environment.text("LSB_BIND_CPU_LIST")) return std::nullopt;  // A slot may then be many cores.
    const std::string hosts = environment.text("LSB_MCPU_HOSTS").value_or("");
    const auto words = split(trim(hosts), ' ');
    if (words.size() < 2) return environment.number("LSB_DJOB_NUMPROC");
    std::array<char, 256> own{};
    gethostname(own.data(), own.size() - 1);
    for (std::size_t at = 0; at + 1 < words.size(); at += 2) {
        if (split(words[at], '.').front() == split(own.data(), '.').front())
            return whole_number<long long>(words[at + 1]);
    }
    return whole_number<long long>(words[1]);
}

/// OpenPBS and PBS Pro set NCPUS to the threads of one rank. Users' own scripts set it too, outside PBS.
std::optional<long long> pbs_threads(const Environment& environment) {
    if (environment.text("PBS_NUM_PPN")) return std::nullopt;
    for (const char* const sign : {"PBS_JOBID", "PBS_ENVIRONMENT", "PBS_ARRAY_INDEX"}) {
        if (environment.text(sign)) return environment.number("NCPUS");
    }
    return std::nullopt;
}

/// What Torque, LSF or Grid Engine gave the job on this node.
std::optional<long long> node_slots(const Environment& environment) {
    if (const auto slots = environment.number("PBS_NUM_PPN")) return slots;
    if (const auto slots = environment.number("NSLOTS"))
        return *slots / std::max(environment.number("NHOSTS").value_or(1), 1LL);
    return lsf_slots(environment);
}

}  // namespace

std::optional<long long> Environment::number(const char* name) const {
    return whole_number<long long>(text(name).value_or(""));
}

Environment launch_environment(const fs::path& proc) {
    return {[proc](const char* name) {
        const char* const value = std::getenv(name);
        return value == nullptr || is_inherited(name, value, proc) ? std::nullopt
                                                                   : std::optional<std::string>(value);
    }};
}

std::optional<long long> allotted_cpus(const Environment& environment) {
    std::optional<long long> cpus;
    const auto limit_to = [&](std::optional<long long> most) {
        if (most > 0 && (!cpus || most < cpus)) cpus = most;
    };
    limit_to(node_slots(environment));
    for (const char* const name : kRanksOnNode) {
        const long long ranks = environment.number(name).value_or(0);
        if (ranks < 2) continue;
        limit_to(launcher_cpus(name));
        cpus = std::max(cpus.value_or(1) / ranks, 1LL);
        break;
    }
    limit_to(pbs_threads(environment));
    limit_to(environment.number("SLURM_CPUS_PER_TASK"));
    return cpus;
}

}  // namespace dfga

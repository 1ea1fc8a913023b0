#include "programs/commands/common_flags.hpp"

#include <filesystem>

namespace dfga {

void add_output_flags(FlagSet& flags, Format& format, std::string& path) {
    flags.option({"--format", all_names<Format>(), "Default text"}, format);
    add_output_file(flags, path);
}

void add_output_file(FlagSet& flags, std::string& path) {
    flags.option({"-o,--output", "FILE", "Write the result here, replacing the file atomically"}, path);
}

void add_cpu_flags(FlagSet& flags, int& threads, Simd& simd) {
    flags.option({"--threads", "N", "Default: what affinity, the batch system and the cgroup quota allow"},
                 threads);
    flags.option({"--simd", "NAME", all_names<Simd>() + " (default auto: the widest that the CPU has)"},
                 simd);
}

void require_distinct(const std::string& output, const std::string& other) {
    namespace fs = std::filesystem;
    if (output.empty() || output == "-" || other.empty() || other == "-") return;
    std::error_code error;
    const fs::path one = fs::weakly_canonical(fs::absolute(output), error);
    if (!error && one == fs::weakly_canonical(fs::absolute(other), error) && !fs::is_other(one, error)) {
        throw InputError(printable(output) +
                         " is named twice, and writing it would destroy the other; choose another name");
    }
}

}  // namespace dfga

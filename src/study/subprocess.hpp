#pragma once

#include <atomic>
#include <string>
#include <vector>

namespace dfga {

struct Subprocess {
    /// The program, which is looked for on the PATH, and its arguments. No shell reads them.
    std::vector<std::string> words;
    /// A temporary file. It is the standard input too, and is deleted afterwards.
    std::string input;
    double most_seconds = 0;
    std::size_t most_output = 0;
    const std::atomic<bool>* cancel = nullptr;
};

struct SubprocessEnd {
    /// What went wrong, with the last line of its standard error; empty if it exited with status 0.
    std::string fault;
    std::string output;
    double seconds = 0;
};

/// Returns once the program and every process that it has started are gone. They also go if this process is
/// killed. Throws std::system_error if there are no resources to start it.
SubprocessEnd run_subprocess(const Subprocess& subprocess);

}  // namespace dfga

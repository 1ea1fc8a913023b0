#pragma once

#include <filesystem>
#include <string>

namespace dfga::test {

struct Finished {
    int status;
    std::string out;
    std::string err;
};

/// A scratch folder that holds the paper's example as paper.csv, and a shell in it where `dfga` is the
/// program.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    Finished run(const std::string& script) const;
    /// The standard output of a script that must succeed.
    std::string output(const std::string& script) const;
    void write(const std::string& name, const std::string& content) const;
    [[nodiscard]] std::string read(const std::string& name) const;
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

}  // namespace dfga::test

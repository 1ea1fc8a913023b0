#include "shell.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <fstream>

#include "helpers/catch.hpp"
#include "instances.hpp"
#include "io/bytes/file.hpp"

namespace dfga::test {

namespace fs = std::filesystem;

Scratch::Scratch() : path_(fs::temp_directory_path() / ("dfga-test-" + unique_name())) {
    fs::create_directories(path_ / ".bin");
    fs::create_symlink(DFGA_PROGRAM, path_ / ".bin/dfga");
    fs::copy_file(source_path("examples/paper.csv"), path_ / "paper.csv");
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

Finished Scratch::run(const std::string& script) const {
    write(".script",
          "cd \"$(dirname \"$0\")\"; PATH=$PWD/.bin:$PATH; exec </dev/null >.out 2>.err\n"
          "unset \"${!SLURM_@}\" \"${!OMPI_@}\" \"${!PMI@}\" \"${!PBS_@}\" \"${!LSB_@}\" \"${!SGE_@}\" "
          "NSLOTS; set -eo pipefail\n" +
              script);
    const fs::path file = path_ / ".script";
    const pid_t child = fork();
    if (child == 0) {
        execlp("bash", "bash", file.c_str(), nullptr);
        _exit(127);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

std::string Scratch::output(const std::string& script) const {
    const Finished finished = run(script);
    INFO(script << '\n' << finished.err);
    REQUIRE(finished.status == 0);
    return finished.out;
}

void Scratch::write(const std::string& name, const std::string& content) const {
    fs::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << content;
}

std::string Scratch::read(const std::string& name) const {
    return read_file(path_ / name, std::size_t{1} << 30U);
}

}  // namespace dfga::test

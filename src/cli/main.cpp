#include <fmt/format.h>
#include <fmt/ranges.h>

#include <malloc.h>
#include <csignal>

#include "cli/commands.hpp"
#include "cli/signals.hpp"
#include "cli/status_line.hpp"
#include "dfga/error.hpp"
#include "kernels/dispatch.hpp"
#include "runtime/resources.hpp"
#include "runtime/version.hpp"

namespace dfga::cli {
namespace {

std::string version_text() {
    std::vector<std::string_view> names;
    for (const Simd backend : supported_backends()) names.emplace_back(name_of(backend));
    return fmt::format("dfga {}\nback end {} (this CPU runs {})\nthreads {}", version(),
                       name_of(resolve_backend(Simd::automatic)), fmt::join(names, ", "), default_threads());
}

void define_commands(Command program) {
    define_solve(program);
    define_inspect(program);
    define_check(program);
    define_generate(program);
    define_sweep(program);
    define_report(program);
}

}  // namespace
}  // namespace dfga::cli

int main(int argc, char** argv) {
#ifdef __GLIBC__
    // Clp frees its work space after each solve, and glibc would hand it back to the kernel each time.
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
#endif
    using namespace dfga::cli;
    std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit is then a failed write, reported like a full disk.
    clean_up_on_signals();
    try {
        return run_program(
            {.name = "dfga",
             .summary = "Schedules jobs on parallel machines with as few tardy jobs as possible",
             .example = "  dfga solve jobs.csv -m 3\n  dfga solve --help",
             .version = version_text,
             .define = define_commands},
            argc, argv);
    } catch (const dfga::InputError& error) {
        say(error.what());
        return exit_status(2);
    } catch (const std::bad_alloc&) {
        say("out of memory");
        return 1;
    } catch (const std::exception& error) {
        say(error.what());
        return 1;
    }
}

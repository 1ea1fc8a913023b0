// The program runs under a supervisor: a fork of this process that adopts its orphans, and outlives this
// process just long enough to end them. Being the fork of a process with threads, it must not allocate or
// lock.
#include "study/subprocess.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <memory>
#include <system_error>
#include <thread>

#include "io/bytes/file.hpp"
#include "runtime/stop_rule.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMostErrorBytes = std::size_t{256} << 20U;
constexpr std::size_t kErrorBytesShown = 200;
constexpr std::chrono::microseconds kFirstPause(200);
constexpr std::chrono::microseconds kLongestPause(10'000);

/// In memory that the three processes share.
struct Report {
    bool exited = false;
    int status = 0;
    /// Why the program could not be started, or 0.
    int error = 0;
    double seconds = 0;
};

struct Launch {
    char* const* words;
    const char* input;
    int output;
    int errors;
    pid_t caller;
    Report* report;
};

[[noreturn]] void become_program(const Launch& launch) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    if (dup2(launch.output, STDOUT_FILENO) >= 0 && dup2(launch.errors, STDERR_FILENO) >= 0 &&
        dup2(open(launch.input, O_RDONLY), STDIN_FILENO) >= 0)
        execvp(launch.words[0], launch.words);
    launch.report->error = errno;
    _exit(1);
}

/// From /proc/PID/stat, where it follows the name and the state.
pid_t parent_in(int processes, const char* process) {
    const Descriptor folder(openat(processes, process, O_RDONLY | O_DIRECTORY));
    const Descriptor file(openat(folder.number(), "stat", O_RDONLY));
    std::array<char, 256> buffer{};
    const ssize_t size = read(file.number(), buffer.data(), buffer.size());
    std::string_view text(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
    text.remove_prefix(std::min(text.rfind(')') + std::string_view(") S ").size(), text.size()));
    return whole_number<pid_t>(text.substr(0, text.find(' '))).value_or(0);
}

/// Returns whether it has killed any.
bool kill_own_children() {
    const Descriptor processes(open("/proc", O_RDONLY | O_DIRECTORY));
    alignas(dirent64) std::array<char, 4096> buffer{};
    bool any = false;
    for (long size = 0;
         (size = syscall(SYS_getdents64, processes.number(), buffer.data(), buffer.size())) > 0;) {
        for (long at = 0; at < size;) {
            const char* const name = &buffer[at + offsetof(dirent64, d_name)];
            const auto id = whole_number<pid_t>(name);
            if (id && parent_in(processes.number(), name) == getpid()) any = kill(*id, SIGKILL) == 0 || any;
            decltype(dirent64::d_reclen) length = 0;
            std::memcpy(&length, &buffer[at + offsetof(dirent64, d_reclen)], sizeof length);
            at += length;
        }
    }
    return any;
}

/// Until the program exits, or SIGTERM says to end it. It is left unreaped, so that its group keeps its
/// number.
bool wait_for_exit(pid_t program) {
    sigset_t awaited;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, SIGTERM);
    while (true) {
        siginfo_t ended{};
        if (waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT) != 0) return false;
        if (ended.si_pid == program) return true;
        if (ended.si_pid != 0) {
            waitpid(ended.si_pid, nullptr, 0);
        } else if (sigwaitinfo(&awaited, nullptr) == SIGTERM) {
            return false;
        }
    }
}

/// All signals are blocked.
[[noreturn]] void supervise(const Launch& launch) {
    setpgid(0, 0);  // So that it is not killed with the caller's group.
    std::signal(SIGCHLD, SIG_DFL);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    const StopRule clock;
    const pid_t program = getppid() == launch.caller ? fork() : -1;
    if (program == 0) become_program(launch);
    if (program > 0) {
        launch.report->exited = wait_for_exit(program);
        launch.report->seconds = clock.elapsed();
        kill(-program, SIGKILL);
        kill(program, SIGKILL);
        waitpid(program, &launch.report->status, 0);
        // Those that have left the group. Each that ends hands its own children on to this process.
        for (pid_t reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
            if (reaped == 0 && (!kill_own_children() || waitpid(-1, nullptr, 0) < 0)) break;
        }
    } else {
        launch.report->error = errno;
    }
    unlink(launch.input);
    _exit(0);
}

pid_t start_supervisor(const Launch& launch) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const pid_t supervisor = fork();
    if (supervisor == 0) supervise(launch);
    const int error = errno;
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    errno = error;
    return supervisor;
}

std::size_t size_of(const Descriptor& file) {
    struct stat status {};
    return fstat(file.number(), &status) == 0 ? static_cast<std::size_t>(status.st_size) : 0;
}

std::string last_bytes(const Descriptor& file, std::size_t most) {
    const std::size_t size = size_of(file);
    std::string bytes(std::min(size, most), '\0');
    const ssize_t read =
        pread(file.number(), bytes.data(), bytes.size(), static_cast<off_t>(size - bytes.size()));
    bytes.resize(static_cast<std::size_t>(std::max<ssize_t>(read, 0)));
    return bytes;
}

std::string fault_in(const Report& report, const std::string& program) {
    if (report.error != 0)
        return fmt::format("{} cannot be started: {}", quote(program),
                           std::generic_category().message(report.error));
    if (!report.exited) return "it was ended from outside";
    if (WIFSIGNALED(report.status)) return fmt::format("it crashed with signal {}", WTERMSIG(report.status));
    return WEXITSTATUS(report.status) == 0
               ? ""
               : fmt::format("it exited with status {}", WEXITSTATUS(report.status));
}

}  // namespace

SubprocessEnd run_subprocess(const Subprocess& subprocess) {
    std::vector<std::string> words = subprocess.words;
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    // Files rather than pipes, which a process that it leaves behind could hold open.
    const Descriptor output(memfd_create("output", MFD_CLOEXEC));
    const Descriptor errors(memfd_create("errors", MFD_CLOEXEC));
    void* const shared =
        mmap(nullptr, sizeof(Report), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    const auto unmap = [](Report* report) { munmap(report, sizeof(Report)); };
    const std::unique_ptr<Report, decltype(unmap)> report(
        shared == MAP_FAILED ? nullptr : new (shared) Report, unmap);
    const pid_t supervisor =
        output && errors && report
            ? start_supervisor({pointers.data(), subprocess.input.c_str(), output.number(), errors.number(),
                                getpid(), report.get()})
            : -1;
    if (supervisor < 0) {
        const int error = errno;
        unlink(subprocess.input.c_str());
        throw std::system_error(error, std::generic_category(), "cannot start a process");
    }

    const StopRule stop(subprocess.most_seconds, subprocess.cancel);
    const auto floods = [&] {
        return size_of(output) > subprocess.most_output || size_of(errors) > kMostErrorBytes;
    };
    bool ended_here = false;
    for (auto pause = kFirstPause; waitpid(supervisor, nullptr, WNOHANG) == 0;
         pause = std::min(2 * pause, kLongestPause)) {
        if (!ended_here && (stop.reached() || floods())) ended_here = kill(supervisor, SIGTERM) == 0;
        std::this_thread::sleep_for(pause);
    }

    SubprocessEnd end = {fault_in(*report, words.front()), "", report->seconds};
    if (ended_here && !report->exited)
        end.fault = fmt::format("it was still running after {:.1f} s", end.seconds);
    if (floods()) end.fault = "it printed far more than a schedule";
    if (end.fault.empty()) end.output = last_bytes(output, subprocess.most_output);
    std::string last = last_bytes(errors, kErrorBytesShown);
    last.erase(last.find_last_not_of(" \t\r\n") + 1);
    if (!end.fault.empty() && !last.empty()) end.fault += ": " + printable(last.substr(last.rfind('\n') + 1));
    return end;
}

}  // namespace dfga

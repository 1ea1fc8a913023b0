// What the parts of the extension module share. python/dfga/_core.pyi has the same in Python's terms.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <mutex>

#include "programs/commands/solve.hpp"
#include "programs/python/interpreter.hpp"

namespace dfga::python {

namespace nb = nanobind;

/// Paths and flags come as bytes, since a file's name need not be UTF-8.
inline std::string text_of(const nb::bytes& bytes) {
    return {bytes.c_str(), bytes.size()};
}

/// From a name and its content, which is bytes, or None for a file that is yet to be read.
Source source_of(nb::handle input);
/// From a list of such inputs.
LoadedTables tables_of(nb::handle tables);
/// From a `Request` of the package: its jobs, as bytes or as a table, and the tables beside them.
void set_jobs(WorkloadArguments& arguments, nb::handle request);
/// From a list of each flag's name, whether its value is a list, and the value's items.
void take_settings(FlagSet& flags, nb::handle settings);
/// From a `Request` of the package.
SolveArguments solve_arguments(nb::handle request);

/// In a forked child that has lost its threads: asks for one, and warns if more were wanted.
void limit_threads_after_fork(int& threads, const Messages::Listener& warn);

/// Keeps a command's messages until Python asks for them.
class Inbox {
public:
    Messages messages() {
        return {.warn = [this](const std::string& text) { add(warnings_, text); },
                .fail = [this](const std::string& text) { add(failures_, text); },
                .note = [this](const std::string& text) { add(notices_, text); }};
    }
    std::vector<std::string> take_warnings() { return take(warnings_); }
    std::vector<std::string> take_failures() { return take(failures_); }
    std::vector<std::string> take_notices() { return take(notices_); }

private:
    void add(std::vector<std::string>& texts, const std::string& text) {
        const std::lock_guard lock(mutex_);
        texts.push_back(text);
    }
    std::vector<std::string> take(std::vector<std::string>& texts) {
        const std::lock_guard lock(mutex_);
        return std::exchange(texts, {});
    }

    std::mutex mutex_;
    std::vector<std::string> warnings_;
    std::vector<std::string> failures_;
    std::vector<std::string> notices_;
};

/// Between two reports of progress that nobody has asked for one by one.
inline constexpr double kProgressSeconds = 0.1;

void bind_table(nb::module_& module);
void bind_solve(nb::module_& module);
void bind_sweep(nb::module_& module);

}  // namespace dfga::python

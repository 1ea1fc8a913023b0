// Living inside an interpreter that may exit or fork while other threads are at work in dfga.
#pragma once

#include <cxxabi.h>
#include <nanobind/nanobind.h>

#include <atomic>
#include <optional>

namespace dfga::python {

/// Work that goes on without the GIL. The process waits for it at exit, before static objects are destroyed.
class NativeWork {
public:
    /// At exit, `cancel` is set.
    explicit NativeWork(std::atomic<bool>* cancel = nullptr);
    ~NativeWork();
    NativeWork(const NativeWork&) = delete;
    NativeWork& operator=(const NativeWork&) = delete;

private:
    std::atomic<bool>* cancel_;
};

/// Releases the GIL while it lives.
class WithoutGil {
public:
    explicit WithoutGil(std::atomic<bool>* cancel = nullptr);
    ~WithoutGil();
    WithoutGil(const WithoutGil&) = delete;
    WithoutGil& operator=(const WithoutGil&) = delete;

private:
    std::optional<NativeWork> work_;
    PyThreadState* state_;
};

/// Whether the interpreter has ended, so that no thread will run Python again.
bool interpreter_has_ended();

[[noreturn]] void wait_for_process_to_end();

/// For whatever may need the GIL. An interpreter that is ending unwinds the stack of a daemon thread that
/// asks for it, which would abort the process in a destructor or a handler. The thread waits here instead.
template <class Call>
auto unless_exiting(const Call& call) {
    try {
        return call();
    } catch (const abi::__forced_unwind&) {
        wait_for_process_to_end();
    }
}

/// False in the child of a fork that came while oneTBB's threads were in use, since it has none of them.
bool can_use_threads();

void watch_interpreter(nanobind::module_& module);

}  // namespace dfga::python

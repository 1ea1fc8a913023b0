#include "programs/python/watched.hpp"

#include <nanobind/nanobind.h>

#include <chrono>
#include <thread>

#include "programs/python/interpreter.hpp"

namespace dfga::python {

namespace {

constexpr std::chrono::milliseconds kSignalSpacing(50);

}  // namespace

void Watched::run(const std::function<void()>& work) {
    std::exception_ptr failure;
    std::exception_ptr interruption;
    // Made here, so that the interpreter cannot end before it is known.
    std::optional<NativeWork> registered(&cancel);
    const std::jthread worker([&] {
        try {
            work();
        } catch (...) {
            failure = std::current_exception();
        }
        registered.reset();
        const std::lock_guard lock(mutex_);
        done_ = true;
        changed_.notify_all();
    });
    while (true) {
        const std::function<void()>* request = nullptr;
        {
            const WithoutGil released;
            std::unique_lock lock(mutex_);
            changed_.wait_for(lock, kSignalSpacing, [&] { return done_ || request_ != nullptr; });
            if (done_) break;
            request = request_;
        }
        try {
            unless_exiting([&] {
                if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
                if (request != nullptr && !interruption) (*request)();
            });
        } catch (...) {
            if (!interruption) interruption = std::current_exception();
            cancel = true;
        }
        if (request == nullptr) continue;
        const std::lock_guard lock(mutex_);
        request_ = nullptr;
        changed_.notify_all();
    }
    if (interruption) std::rethrow_exception(interruption);
    if (failure) std::rethrow_exception(failure);
}

void Watched::ask(const std::function<void()>& request) {
    const std::lock_guard turn(turn_);
    std::unique_lock lock(mutex_);
    request_ = &request;
    changed_.notify_all();
    while (request_ != nullptr && !interpreter_has_ended()) changed_.wait_for(lock, kSignalSpacing);
}

}  // namespace dfga::python

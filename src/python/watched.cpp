#include "python/watched.hpp"

#include <nanobind/nanobind.h>

#include <chrono>
#include <thread>

namespace dfga::python {

void Watched::run(const std::function<void()>& work) {
    constexpr std::chrono::milliseconds kSignalSpacing(50);
    std::exception_ptr failure;
    std::exception_ptr interruption;
    const std::jthread worker([&] {
        try {
            work();
        } catch (...) {
            failure = std::current_exception();
        }
        const std::lock_guard lock(mutex_);
        done_ = true;
        changed_.notify_all();
    });
    while (true) {
        const std::function<void()>* request = nullptr;
        {
            const nanobind::gil_scoped_release released;
            std::unique_lock lock(mutex_);
            changed_.wait_for(lock, kSignalSpacing, [&] { return done_ || request_ != nullptr; });
            if (done_) break;
            request = request_;
        }
        try {
            if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
            if (request != nullptr && !interruption) (*request)();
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
    std::unique_lock lock(mutex_);
    request_ = &request;
    changed_.notify_all();
    changed_.wait(lock, [&] { return request_ == nullptr; });
}

}  // namespace dfga::python

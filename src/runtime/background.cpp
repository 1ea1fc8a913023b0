#include "runtime/background.hpp"

#include <utility>

namespace dfga {

Background::Background(std::chrono::milliseconds spacing) : spacing_(spacing), thread_([this] { serve(); }) {}

Background::~Background() {
    join();
}

void Background::post(std::function<void()> work) {
    const std::lock_guard lock(mutex_);
    const bool idle = !pending_;
    pending_ = std::move(work);
    if (idle) changed_.notify_one();
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Background::stop() {
    join();
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Background::join() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_one();
    if (thread_.joinable()) thread_.join();
}

void Background::serve() {
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [&] { return stopping_ || pending_; });
        if (stopping_) return;
        const auto next = std::chrono::steady_clock::now() + spacing_;
        const auto work = std::exchange(pending_, nullptr);
        lock.unlock();
        std::exception_ptr failure;
        try {
            work();
        } catch (const std::exception&) {
            failure = std::current_exception();
        }
        lock.lock();
        if (failure) failure_ = failure;
        changed_.wait_until(lock, next, [&] { return stopping_; });
    }
}

}  // namespace dfga

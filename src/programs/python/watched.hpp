#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>

namespace dfga::python {

/// Long work on a thread of its own, so that the calling thread can go on handling Python's signals.
class Watched {
public:
    /// Called with the GIL, which is released while it waits. An exception from a signal handler or from a
    /// request cancels the work, and is thrown once that has ended.
    void run(const std::function<void()>& work);
    /// From any thread of the work: has the calling thread do this with the GIL, and waits for it.
    void ask(const std::function<void()>& request);

    /// What the work must watch.
    std::atomic<bool> cancel = false;

private:
    std::mutex turn_;
    std::mutex mutex_;
    std::condition_variable changed_;
    const std::function<void()>* request_ = nullptr;
    bool done_ = false;
};

}  // namespace dfga::python

#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace dfga {

/// Does slow disk work on a thread of its own, so that it happens in time however long the caller is busy.
class Background {
public:
    /// Work begins at once, unless the last began less than `spacing` ago.
    explicit Background(std::chrono::milliseconds spacing);
    ~Background();
    Background(const Background&) = delete;
    Background& operator=(const Background&) = delete;

    /// Replaces work that has not begun. Rethrows what earlier work threw.
    void post(std::function<void()> work);
    /// Drops work that has not begun, waits for the rest, and rethrows what it threw.
    void stop();

private:
    void serve();
    void join();

    std::chrono::milliseconds spacing_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::function<void()> pending_;
    std::exception_ptr failure_;
    bool stopping_ = false;
    std::thread thread_;
};

}  // namespace dfga

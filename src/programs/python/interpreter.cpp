#include "programs/python/interpreter.hpp"

#include <pthread.h>
#include <tbb/global_control.h>
#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <set>

namespace dfga::python {
namespace {

struct WorkUnderWay {
    std::mutex mutex;
    std::condition_variable changed;
    /// One for each piece of work; null where it cannot be cancelled.
    std::multiset<std::atomic<bool>*> cancels;
    /// Whether any that could have started oneTBB's threads has begun since they last ended.
    bool threads_started = false;
};

// Never destroyed, since daemon threads outlive static objects.
WorkUnderWay* under_way = new WorkUnderWay;
std::atomic<bool> interpreter_ended = false;
bool threads_lost = false;

void end_native_work() {
    // A thread may be waiting for input that never comes.
    constexpr std::chrono::seconds kPatience(10);
    std::unique_lock lock(under_way->mutex);
    interpreter_ended = true;
    for (std::atomic<bool>* const cancel : under_way->cancels) {
        if (cancel != nullptr) *cancel = true;
    }
    under_way->changed.wait_for(lock, kPatience, [] { return under_way->cancels.empty(); });
}

/// A child inherits oneTBB's record of its threads, but not the threads. Ended now, they start afresh in
/// both.
void end_threads_before_fork() {
    const std::lock_guard lock(under_way->mutex);
    if (!under_way->threads_started || !under_way->cancels.empty() || threads_lost) return;
    tbb::task_scheduler_handle scheduler{tbb::attach{}};
    under_way->threads_started = !tbb::finalize(scheduler, std::nothrow);
}

void forget_work_in_child() {
    threads_lost = threads_lost || under_way->threads_started;
    under_way = new WorkUnderWay;  // A thread that is gone may have held its mutex.
}

}  // namespace

NativeWork::NativeWork(std::atomic<bool>* cancel) : cancel_(cancel) {
    const std::lock_guard lock(under_way->mutex);
    under_way->cancels.insert(cancel);
    if (cancel == nullptr) return;
    under_way->threads_started = true;
    if (interpreter_ended) *cancel = true;
}

NativeWork::~NativeWork() {
    const std::lock_guard lock(under_way->mutex);
    if (const auto own = under_way->cancels.find(cancel_); own != under_way->cancels.end())
        under_way->cancels.erase(own);
    under_way->changed.notify_all();
}

WithoutGil::WithoutGil(std::atomic<bool>* cancel) : work_(cancel), state_(PyEval_SaveThread()) {}

WithoutGil::~WithoutGil() {
    work_.reset();
    unless_exiting([&] { PyEval_RestoreThread(state_); });
}

bool interpreter_has_ended() {
    return interpreter_ended;
}

void wait_for_process_to_end() {
    while (true) pause();
}

bool can_use_threads() {
    return !threads_lost;
}

void watch_interpreter(nanobind::module_& module) {
    if (Py_AtExit(end_native_work) != 0) std::atexit(end_native_work);
    pthread_atfork(nullptr, nullptr, forget_work_in_child);
    module.def("end_threads_before_fork", end_threads_before_fork);
}

}  // namespace dfga::python

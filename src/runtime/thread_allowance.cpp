#include "runtime/thread_allowance.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>

#include <algorithm>
#include <memory>
#include <mutex>

#include "model/limits.hpp"

namespace dfga {
namespace {

void change_allowance(int by) {
    static std::mutex mutex;
    static int allowed = 0;
    static std::unique_ptr<tbb::global_control> limit;
    if (by == 0) return;
    const std::lock_guard lock(mutex);
    allowed += by;
    limit = allowed <= tbb::info::default_concurrency()
                ? nullptr
                : std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism,
                                                        std::min(allowed, limits::kThreads));
}

}  // namespace

ThreadAllowance::ThreadAllowance(int threads) : threads_(threads > 1 ? threads : 0) {
    change_allowance(threads_);
}

ThreadAllowance::~ThreadAllowance() {
    change_allowance(-threads_);
}

}  // namespace dfga

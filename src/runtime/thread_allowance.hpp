#pragma once

namespace dfga {

/// While it lives, oneTBB may start that many threads for one run, even more than there are cores.
///
/// oneTBB's limit holds for the whole process, and the least one wins. So runs that go on side by side share
/// one limit, which is the sum of what they were allowed.
class ThreadAllowance {
public:
    /// 0 asks for the default, which needs no allowance.
    explicit ThreadAllowance(int threads);
    ~ThreadAllowance();
    ThreadAllowance(const ThreadAllowance&) = delete;
    ThreadAllowance& operator=(const ThreadAllowance&) = delete;

private:
    int threads_;
};

}  // namespace dfga

#include "io/bytes/draft.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <thread>

#include "io/bytes/file.hpp"

namespace dfga {
namespace {

// A signal handler can take no lock, so the drafts stand in a fixed table of atomics. A slot is null while it
// is free, and otherwise holds a path or one of these two marks.
constexpr std::array<char, 2> kMarks{};
const char* const kOpening = kMarks.data();
const char* const kEnding = kMarks.data() + 1;
std::array<std::atomic<const char*>, 16> slots{};

std::size_t take_slot() {
    for (std::size_t at = 0;; at = (at + 1) % slots.size()) {
        if (const char* free = nullptr; slots.at(at).compare_exchange_strong(free, kOpening)) return at;
        std::this_thread::yield();
    }
}

}  // namespace

Draft::Draft(const std::filesystem::path& folder) : path_(folder / (".dfga-" + unique_name())) {
    // The handler waits for a file that is being opened, so it must not run on this thread meanwhile.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    slot_ = take_slot();
    descriptor_ = open(path(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    const int cause = errno;
    slots.at(slot_) = descriptor_ < 0 ? nullptr : path();
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (descriptor_ < 0) throw std::system_error(cause, std::generic_category());
}

Draft::~Draft() {
    close(descriptor_);
    unlink(path());
    // If the handler has taken the path, it must stay valid until the process ends.
    for (const char* own = path(); !slots.at(slot_).compare_exchange_strong(own, nullptr); own = path())
        pause();
}

void remove_drafts() {
    for (std::atomic<const char*>& slot : slots) {
        const char* path = slot;
        while (path == kOpening || !slot.compare_exchange_strong(path, kEnding)) path = slot;
        if (path != nullptr && path != kEnding) unlink(path);
    }
}

}  // namespace dfga

#include "io/bytes/draft.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <ctime>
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

constexpr std::string_view kDraftPrefix = ".dfga-";

}  // namespace
void remove_abandoned_drafts(const std::filesystem::path& folder) {
    constexpr std::time_t kQuietSeconds = 600;
    constexpr std::size_t kMostEntries = 10'000;
    std::error_code error;
    std::filesystem::directory_iterator entry(folder, error);
    for (std::size_t seen = 0;
         !error && entry != std::filesystem::directory_iterator() && seen < kMostEntries;
         entry.increment(error), ++seen) {
        const std::string name = entry->path().filename();
        if (!name.starts_with(kDraftPrefix) || name.size() != kDraftPrefix.size() + unique_name().size() ||
            name.find_first_not_of("0123456789abcdef", kDraftPrefix.size()) != std::string::npos)
            continue;
        const Descriptor file(open(entry->path().c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
        struct stat status {};
        if (file && fstat(file.number(), &status) == 0 &&
            status.st_mtime + kQuietSeconds < std::time(nullptr) &&
            (flock(file.number(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK))
            unlink(entry->path().c_str());
    }
}

Draft::Draft(const std::filesystem::path& folder)
    : path_(folder / (std::string(kDraftPrefix) + unique_name())) {
    const std::filesystem::path place = folder.empty() ? "." : folder;
    // A file without a name can be given one only through /proc.
    if (access("/proc/self/fd", X_OK) == 0)
        descriptor_ = open(place.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    if (descriptor_ >= 0) return;
    remove_abandoned_drafts(place);
    make_name();
    flock(descriptor_, LOCK_EX | LOCK_NB);
}

const char* Draft::path() {
    if (!slot_) make_name();
    return path_.c_str();
}

void Draft::make_name() {
    const std::string unnamed = "/proc/self/fd/" + std::to_string(descriptor_);
    // The handler waits for a file that is being opened, so it must not run on this thread meanwhile.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const std::size_t slot = take_slot();
    const bool made =
        descriptor_ >= 0
            ? linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, path_.c_str(), AT_SYMLINK_FOLLOW) == 0
            : (descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) >= 0;
    const int cause = errno;
    slots.at(slot) = made ? path_.c_str() : nullptr;
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (!made) throw std::system_error(cause, std::generic_category());
    slot_ = slot;
}

Draft::~Draft() {
    close(descriptor_);
    if (!slot_) return;
    unlink(path_.c_str());
    // If the handler has taken the path, it must stay valid until the process ends.
    for (const char* own = path_.c_str(); !slots.at(*slot_).compare_exchange_strong(own, nullptr);
         own = path_.c_str())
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

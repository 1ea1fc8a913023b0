#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace dfga {

/// A new file that is to take another's place. Where the file system allows, it has no name until one is
/// needed, so that not even `kill -9` leaves it behind. Its hidden name is removed on destruction, or by
/// remove_drafts() if a signal ends the process first.
class Draft {
public:
    /// Throws std::system_error.
    explicit Draft(const std::filesystem::path& folder);
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    /// Gives it its name, if it has none yet. Throws std::system_error.
    [[nodiscard]] const char* path();
    [[nodiscard]] int descriptor() const { return descriptor_; }

private:
    void make_name();

    std::filesystem::path path_;
    /// While it has a name.
    std::optional<std::size_t> slot_;
    int descriptor_ = -1;
};

/// Removes the named drafts of processes that were killed. A draft in use is locked, and since locks may not
/// reach other hosts, one that was written to lately stays too.
void remove_abandoned_drafts(const std::filesystem::path& folder);

/// For a signal handler that is about to end the process. No draft can be made afterwards.
void remove_drafts();

}  // namespace dfga

#pragma once

#include <cstddef>
#include <filesystem>

namespace dfga {

/// A new hidden file that is to take another's place. Its name is removed on destruction, or by
/// remove_drafts() if a signal ends the process first.
class Draft {
public:
    /// Throws std::system_error.
    explicit Draft(const std::filesystem::path& folder);
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    [[nodiscard]] const char* path() const { return path_.c_str(); }
    [[nodiscard]] int descriptor() const { return descriptor_; }

private:
    std::filesystem::path path_;
    std::size_t slot_;
    int descriptor_ = -1;
};

/// For a signal handler that is about to end the process. No draft can be made afterwards.
void remove_drafts();

}  // namespace dfga

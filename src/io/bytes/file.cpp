#include "io/bytes/file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <random>
#include <system_error>

#include "dfga/error.hpp"
#include "io/bytes/draft.hpp"
#include "support/huge_pages.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_write(const std::string& name) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + printable(name));
}

void pour(const Writer& writer, int descriptor, const std::string& name) {
    Sink sink([&](std::string_view block) { write_all(descriptor, block, name); });
    writer(sink);
    sink.flush();
}

/// A draft beside the target that holds all that the writer writes.
class Replacement {
public:
    Replacement(const fs::path& target, const Writer& writer) : target_(target), draft_(draft_for(target)) {
        if (struct stat old{}; stat(target_.c_str(), &old) == 0)
            fchmod(draft_.descriptor(), old.st_mode & 0777U);
        pour(writer, draft_.descriptor(), target_);
        sync_file(draft_.descriptor(), target_);
    }

    void replace_target() {
        if (rename(draft_.path(), target_.c_str()) != 0) fail_write(target_);
        sync_folder(target_.parent_path());
    }

    bool become_target() {
        const bool linked = link(draft_.path(), target_.c_str()) == 0;
        if (!linked && errno != EEXIST && !fs::exists(target_)) {
            replace_target();  // A file system without hard links.
            return true;
        }
        sync_folder(target_.parent_path());  // Also for the winner, which may not have got that far.
        return linked;
    }

private:
    static Draft draft_for(const fs::path& target) {
        try {
            return Draft(target.parent_path());
        } catch (const std::system_error& error) {
            throw std::system_error(error.code(), "cannot write " + printable(target.native()));
        }
    }

    fs::path target_;
    Draft draft_;
};

/// Replacing a link would cut it off from the file that it names.
fs::path follow_links(fs::path path) {
    for (int hops = 0; hops < 40 && fs::is_symlink(path); ++hops)
        path = path.parent_path() / fs::read_symlink(path);
    return path;
}

bool names_a_descriptor(const std::string& path) {
    return path == "/dev/stdout" || path == "/dev/stderr" || path.starts_with("/dev/fd/") ||
           path.starts_with("/proc/self/fd/");
}

}  // namespace

Descriptor::~Descriptor() {
    if (number_ >= 0) close(number_);
}

std::string display_name(const std::string& path) {
    return path == "-" ? "standard input" : printable(path);
}

std::string read_file(const std::string& path, std::size_t byte_limit) {
    const auto refuse = [&](std::string_view cause) {
        return InputError(fmt::format("{}: {}", display_name(path), cause));
    };
    const std::string too_large = fmt::format("the file is past the limit of {} MiB", byte_limit >> 20U);
    const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status {};
    if (!file || fstat(file.number(), &status) != 0) throw refuse(std::strerror(errno));
    const auto size = static_cast<std::size_t>(S_ISREG(status.st_mode) ? status.st_size : 0);
    if (size > byte_limit) throw refuse(too_large);
    try {
        std::string bytes;
        bytes.reserve(size);
        prefer_huge_pages(bytes.data(), size);
        std::array<char, 1U << 16U> block;
        while (true) {
            const ssize_t count = read(file.number(), block.data(), block.size());
            if (count < 0) throw refuse(std::strerror(errno));
            if (count == 0) return bytes;
            if (bytes.size() + static_cast<std::size_t>(count) > byte_limit) throw refuse(too_large);
            bytes.append(block.data(), static_cast<std::size_t>(count));
        }
    } catch (const std::bad_alloc&) {
        throw refuse("the file does not fit in this process's memory limit");
    }
}

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
    while (!bytes.empty()) {
        const ssize_t count = write(descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) fail_write(name);
        if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    }
}

void sync_file(int descriptor, const std::string& name) {
    if (fsync(descriptor) != 0 && errno != EINVAL && errno != ENOTSUP) fail_write(name);
}

void sync_folder(const fs::path& folder) {
    // A folder that may be written but not read cannot be synced, and is no reason to lose a result.
    const Descriptor opened(open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (opened) sync_file(opened.number(), folder);
}

void create_folders(const fs::path& folder) {
    const fs::path whole = fs::absolute(folder);
    fs::path existing = whole.parent_path();
    std::error_code error;
    while (!fs::exists(existing, error) && existing.has_relative_path()) existing = existing.parent_path();
    fs::create_directories(whole, error);
    if (error) throw InputError(fmt::format("cannot create {}: {}", display_name(folder), error.message()));
    for (fs::path made = whole; made != existing; made = made.parent_path()) sync_folder(made.parent_path());
}

Destination::Destination(const std::string& path) : path_(path) {
    if (path.empty() || path == "-") return;
    try {
        const fs::file_status status = fs::status(path_);
        if (fs::is_directory(status)) throw std::system_error(EISDIR, std::generic_category());
        if (fs::exists(status) && access(path.c_str(), W_OK) != 0) fail_write(path);
        kind_ = fs::is_other(status) || names_a_descriptor(path) ? Kind::device : Kind::file;
        if (kind_ == Kind::file) {
            path_ = follow_links(path_);
            const Draft trial(path_.parent_path());
        }
    } catch (const std::system_error& error) {
        throw InputError(fmt::format("cannot write {}: {}", printable(path), error.code().message()));
    }
}

void Destination::write(std::string_view bytes) const {
    write([&](Sink& sink) { sink.write(bytes); });
}

void Destination::write(const Writer& writer) const {
    if (kind_ == Kind::standard_output) {
        pour(writer, STDOUT_FILENO, "standard output");
    } else if (kind_ == Kind::device) {
        const Descriptor device(open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
        if (!device) fail_write(path_);
        pour(writer, device.number(), path_);
    } else {
        Replacement(path_, writer).replace_target();
    }
}

bool create_once(const fs::path& path, std::string_view bytes) {
    return Replacement(path, [&](Sink& sink) { sink.write(bytes); }).become_target();
}

std::string unique_name() {
    std::random_device entropy;
    return fmt::format("{:08x}{:08x}", entropy(), entropy());
}

}  // namespace dfga

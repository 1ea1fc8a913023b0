#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "io/bytes/sink.hpp"

namespace dfga {

/// An open file descriptor, closed on destruction.
class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    ~Descriptor();
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    [[nodiscard]] int number() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }

private:
    int number_;
};

/// The path as messages give it.
std::string display_name(const std::string& path);

/// All of a file, or of standard input for "-". Throws InputError.
std::string read_file(const std::string& path, std::size_t byte_limit);

/// Throws std::system_error, naming the file, unless every byte was written.
void write_all(int descriptor, std::string_view bytes, const std::string& name);

/// A crash of the machine keeps a file's bytes once the file is synced, and its name once its folder is.
void sync_file(int descriptor, const std::string& name);
void sync_folder(const std::filesystem::path& folder);
/// With its parents, all synced. Throws InputError.
void create_folders(const std::filesystem::path& folder);

/// Where a result will go: standard output for "" or "-", or a file that is replaced whole or not at all.
class Destination {
public:
    /// Throws InputError now, before any work is done, if the path cannot be written.
    explicit Destination(const std::string& path);

    /// Standard output, a pipe or a device.
    [[nodiscard]] bool is_stream() const { return kind_ != Kind::file; }
    void write(const Writer& writer) const;
    void write(std::string_view bytes) const;

private:
    enum class Kind { standard_output, device, file };

    Kind kind_ = Kind::standard_output;
    std::filesystem::path path_;
};

/// Writes a file that appears whole, unless one of that name exists by then. Returns whether it did.
bool create_once(const std::filesystem::path& path, std::string_view bytes);

/// A name that no other process, on this host or another, will choose.
std::string unique_name();

}  // namespace dfga
